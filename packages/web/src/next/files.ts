// Runs in the worker.
import { realpathSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join, relative } from 'node:path'
import type { ConfigOptions, Provider } from '@varve/core'
import {
  type ImportHooks,
  installedPackage,
  isWithin,
  loadQuietly,
  type Project,
  withImportHooks,
} from '@varve/project'

/** The key under which a file source says what it reads. */
const PLAN = Symbol.for('varve.plan')
/** The key under which a wrapper has the source inside it. */
const INNERMOST = Symbol.for('varve.innermost')
const LOCAL_DOTENV = /^\.env(\..+)?\.local$/

interface Plan {
  readonly name: string
  readonly parseImport?: unknown
  watched(): { readonly files: readonly string[] }
}

function filesOf(provider: Provider): readonly string[] {
  const plan = (provider as { [PLAN]?: Plan })[PLAN]
  return !plan || plan.name.startsWith('secrets:') ? [] : plan.watched().files
}

/** What a source imports, and what Node needs to find those files that are in packages. No wrapper runs. */
async function importsOf(provider: Provider, { limits }: ConfigOptions): Promise<string[]> {
  const { [PLAN]: plan, [INNERMOST]: source = provider } = provider as { [PLAN]?: Plan; [INNERMOST]?: Provider }
  if (!plan?.parseImport) return []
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
    await (await loadQuietly({ limits, providers: [withImportHooks(source, hooks)] })).close()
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

/** The files that any profile reads, but for folders of secrets and the `.env` files of one machine. */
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
