// Whether a change to the files would change what any profile loads.
import { isDeepStrictEqual } from 'node:util'
import { type Shape, shapeAt } from '@varve/core'
import { isPlainObject, type KeyPath } from '@varve/tree'
import type { Profile } from './profiles.js'
import { mayTransform, type Outcome, replay, VIEWS } from './replay.js'

export function complaintsOf({ errors }: Outcome): string[] {
  return errors.flatMap(({ code, path }) => (code === 'unknown_key' ? [] : `${code} ${path}`)).sort()
}

/** Returns whether every profile has the same values, with and without the variables and the local files. */
export async function haveSameValues(before: readonly Profile[], after: readonly Profile[]): Promise<boolean> {
  const compared = new Map<Outcome, Outcome>()
  for (const [index, profile] of before.entries()) {
    for (const view of VIEWS) {
      const old = await replay(profile, view)
      const next = await replay(after[index] as Profile, view)
      if (old.config && (old === next || compared.get(old) === next)) continue
      compared.set(old, next)
      if (!old.config || !next.config || !isDeepStrictEqual(old.config.values, next.config.values)) return false
      if (!isDeepStrictEqual(complaintsOf(old), complaintsOf(next))) return false
    }
  }
  return true
}

/** The keys of every record, in order. A schema gives declared keys its own order. */
function recordKeysOf(value: unknown, shape: Shape | undefined, path: KeyPath = []): KeyPath[] {
  if (!isPlainObject(value) && !Array.isArray(value)) return []
  const isDeclared = (key: string): boolean => shape !== undefined && shapeAt(shape, path)?.fields?.has(key) === true
  const entries = Object.entries(value)
  return [
    ...entries.flatMap(([key]) => (isDeclared(key) ? [] : [[...path, key]])),
    ...entries
      .toSorted(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([key, child]) => recordKeysOf(child, shape, [...path, key])),
  ]
}

/** Like `haveSameValues`, but if a schema with transforms could not run, its input must be the same too. */
export async function areKnownAlike(before: readonly Profile[], after: readonly Profile[]): Promise<boolean> {
  if (!(await haveSameValues(before, after))) return false
  for (const [index, profile] of before.entries()) {
    if (!mayTransform(profile)) continue
    const factsOf = ({ input }: Outcome): unknown => [input, recordKeysOf(input, profile.shape)]
    for (const view of VIEWS) {
      const old = await replay(profile, view)
      if (!isDeepStrictEqual(factsOf(old), factsOf(await replay(after[index] as Profile, view)))) return false
    }
  }
  return true
}
