import { splitWords } from '@varve/core'
import { ConfigError, type KeyPath, splitPath } from '@varve/tree'
import type { Profile } from '../lint/profiles.js'
import { type Loaded, loadQuietly } from '../project.js'
import { withoutChecks } from '../unchecked.js'
import { realPathOf } from '../unsaved.js'
import type { ProjectFile, SecretEntry } from './analysis.js'
import { type Desk, entryName, type WrittenValue } from './desk.js'
import { rolesIn } from './entries.js'
import type { Guarded } from './guard.js'
import { fold } from './strays.js'

type Test = (value: WrittenValue, file: ProjectFile) => boolean

async function secretWhenLoaded(profiles: readonly Profile[]): Promise<Test> {
  const rolesAt = await rolesIn(profiles)
  return ({ id }) => rolesAt(id).some(({ secret }) => secret)
}

/** The keys that a variable may set: the declared one of that name, or its own words after any prefix. */
function keysFor(variable: string, { variables = {} }: ProjectFile, delimiter: string): KeyPath[] {
  const declared = Object.entries(variables).filter(([, name]) => fold(name) === fold(variable))
  const words = splitWords(variable.toLowerCase())
  return [...declared.map(([key]) => splitPath(key, delimiter)), ...words.map((_, start) => words.slice(start))]
}

/** Judges a value by its key alone, for a project whose files do not load. */
async function secretByKey({ given }: Guarded, delimiter: string): Promise<Test> {
  const blanks: Loaded[] = []
  for (const options of given.values()) {
    try {
      blanks.push(await loadQuietly(options, { ...withoutChecks(options), providers: [] }))
    } catch (error) {
      // The check reports it.
      if (!(error instanceof ConfigError)) throw error
    }
  }
  return ({ path, variable }, file) => {
    const keys = variable === undefined ? [[...file.mountedAt, ...path]] : keysFor(variable, file, delimiter)
    return keys.some((key) => blanks.some((blank) => blank.isSecret(key)))
  }
}

/** The values that this definition treats as secret, so that others that read the same files can hide them too. */
export async function secretEntriesOf(
  project: Guarded,
  desk: Desk,
  files: readonly ProjectFile[],
  profiles: readonly Profile[],
  delimiter: string,
): Promise<SecretEntry[]> {
  const isSecret = await (profiles.length > 0 ? secretWhenLoaded(profiles) : secretByKey(project, delimiter))
  return files.flatMap((file) => {
    const values = [...(desk.seen.get(file.path)?.values.values() ?? [])].flat()
    const names = new Set(values.filter((value) => isSecret(value, file)).map(entryName))
    // Otherwise two definitions would keep a value secret for each other, after neither has a reason to.
    for (const name of desk.foreignSecretsIn(file.path)) names.delete(name)
    return [...names].map((name) => ({ file: realPathOf(file.path), name }))
  })
}
