// Runs in the worker.
import { realpathSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join, relative } from 'node:path'
import type { ConfigOptions, Provider } from '@varve/core'
import {
  type ImportHooks,
  innermost,
  installedPackage,
  isSecretsDir,
  isWithin,
  loadQuietly,
  type Project,
  planOf,
  withImportHooks,
} from '@varve/project'

const LOCAL_DOTENV = /^\.env(\..+)?\.local$/

function filesOf(provider: Provider): readonly string[] {
  return isSecretsDir(provider) ? [] : (planOf(provider)?.watched().files ?? [])
}

/** What a source imports, and what Node needs to find those files that are in packages. No wrapper runs. */
async function importsOf(provider: Provider, { limits }: ConfigOptions): Promise<string[]> {
  if (!planOf(provider)?.parseImport) return []
  const files: string[] = []
  const packages = new Set<string>()
  const hooks: ImportHooks = {
    found: (path) => files.push(path),
    resolve(name, importer) {
      const installed = installedPackage(name, importer)
      if (installed) packages.add(installed.folder)
      return createRequire(importer).resolve(name)
    },
  }
  try {
    await (await loadQuietly({ limits, providers: [withImportHooks(innermost(provider), hooks)] })).close()
  } catch (error) {
    if (files.length + packages.size > 0)
      console.warn(`The build may lack files that ${provider.name} imports. ${(error as Error).message}`)
  }
  // A package's folder may be a link, which is not copied unless a path goes through it.
  const installed = [...packages].flatMap((folder) => {
    const real = realpathSync(folder)
    const inside = files.filter((path) => isWithin(real, path)).map((path) => relative(real, path))
    return ['package.json', ...inside].flatMap((name) => [join(folder, name), join(real, name)])
  })
  return [...files, ...installed]
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** The files that any profile reads, except folders of secrets and `.env.local` files. */
export async function deployedFiles(project: Project, built: string | undefined): Promise<string[]> {
  const paths = new Set<string>()
  for (const profile of new Set([built, ...project.profiles])) {
    // Another profile may need a variable that only its deployment has.
    const options = await project.options({ profile }).catch((error) => {
      if (profile === built) throw error
      console.warn(`The build lacks the files of the profile ${profile}. ${error.message}`)
    })
    if (!options) continue
    for (const provider of options.providers ?? [])
      for (const path of [...filesOf(provider), ...(await importsOf(provider, options))]) paths.add(path)
  }
  return [...paths].filter((path) => isFile(path) && !LOCAL_DOTENV.test(basename(path)))
}
