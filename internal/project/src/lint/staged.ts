// A commit takes a file from the index, which may still have a secret that the work tree no longer has.
import { existsSync, readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { buffer } from 'node:stream/consumers'
import type { Issue } from '@varve/core'
import { ConfigError, createIssue } from '@varve/tree'
import { nearestTop, repositoryOf } from '../git.js'
import { planOf } from '../plan.js'
import type { Project } from '../project.js'
import { stagedFiles } from '../staged.js'
import { EDITOR, realPathOf } from '../unsaved.js'
import { readEntries } from './entries.js'
import { type Profile, readProfiles } from './profiles.js'
import { secretsInClear } from './secrets.js'

/** The real paths that a profile reads or looks for. Only its layers name the imported files. */
function pathsOf({ options: { providers = [] }, layers }: Profile): string[] {
  const wanted = providers.flatMap((provider) => planOf(provider)?.watched().files ?? [])
  return [...wanted, ...layers.flatMap(({ root }) => root.from.path ?? [])].map((path) => realPathOf(path))
}

/** The staged bytes, by real path, of the profiles' files that were edited or deleted after they were staged. */
async function stagedVersions(profiles: readonly Profile[]): Promise<Map<string, Buffer>> {
  const paths = new Set(profiles.flatMap(pathsOf))
  const tops = new Set([...paths].map((path) => nearestTop(dirname(path)) ?? dirname(path)))
  const versions = new Map<string, Buffer>()
  for (const repository of [...tops].flatMap((top) => repositoryOf(top) ?? [])) {
    for (const { path, read } of stagedFiles(repository).filter(({ path }) => paths.has(path))) {
      const bytes = await buffer(read())
      if (!existsSync(path) || !bytes.equals(readFileSync(path))) versions.set(path, bytes)
    }
  }
  return versions
}

/** Makes the file sources read `versions` in place of the disk, as they read an editor's unsaved texts. */
async function reading<Result>(versions: ReadonlyMap<string, Buffer>, work: () => Promise<Result>): Promise<Result> {
  const bytesOf = (path: string): Buffer | undefined => versions.get(realPathOf(path))
  Object.assign(globalThis, { [EDITOR]: { bytesOf, unsaved: bytesOf, namesIn: () => [], parse() {} } })
  try {
    return await work()
  } finally {
    Reflect.deleteProperty(globalThis, EDITOR)
  }
}

/** The secrets in clear that only the staged files have. `known` are the findings for the work tree. */
export async function stagedSecrets(
  project: Project,
  profiles: readonly Profile[],
  known: readonly Issue[],
): Promise<{ findings: Issue[]; warnings: Issue[] }> {
  const isKnown = ({ code, path, origin }: Issue): boolean =>
    known.some((each) => each.code === code && each.path === path && each.origin?.source === origin?.source)
  try {
    const versions = await stagedVersions(profiles)
    if (versions.size === 0) return { findings: [], warnings: [] }
    const found = await reading(versions, async () => {
      const withoutSecrets = profiles.some((profile) => profile.withoutSecrets)
      const staged = await readProfiles(project, withoutSecrets)
      return secretsInClear(staged, (await readEntries(staged)).values())
    })
    const reason = 'is a secret in clear in the staged version of this file; stage the file again'
    const added = found.filter((issue) => !isKnown(issue))
    return { findings: added.map(({ code, path, origin }) => createIssue(code, reason, path, origin)), warnings: [] }
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    const reason = 'the staged versions of the files cannot be loaded, so they were not searched for secrets'
    return { findings: [], warnings: [createIssue('checks_skipped', reason)] }
  }
}
