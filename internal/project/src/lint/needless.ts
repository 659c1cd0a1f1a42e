import { isDeepStrictEqual } from 'node:util'
import { valueAt } from '../public/select.js'
import { complaintsOf, haveSameValues } from './compare.js'
import type { Entry } from './entries.js'
import type { Profile } from './profiles.js'
import { replay, VIEWS, withChange } from './replay.js'
import { without } from './trees.js'

/** Groups in which no two entries set one key in one profile, so that two deletions cannot cancel out. */
function roundsOf(entries: readonly Entry[], profiles: readonly Profile[]): Entry[][] {
  const rounds: { keys: Set<string>; entries: Entry[] }[] = []
  for (const entry of entries) {
    const keys = entry.roles.map((role) => JSON.stringify(role && [profiles.indexOf(role.profile), role.key]))
    const round = rounds.find((each) => !keys.some((key) => each.keys.has(key))) ?? { keys: new Set(), entries: [] }
    if (round.entries.length === 0) rounds.push(round)
    round.entries.push(entry)
    for (const key of keys) round.keys.add(key)
  }
  return rounds.map((round) => round.entries)
}

/** The entries whose own keys have changed. Loads that fail in different ways cannot be compared. */
async function missedAmong(
  entries: readonly Entry[],
  before: readonly Profile[],
  after: readonly Profile[],
): Promise<Set<Entry>> {
  const missed = new Set<Entry>()
  for (const [index, profile] of before.entries()) {
    for (const view of VIEWS) {
      const [old, next] = [await replay(profile, view), await replay(after[index] as Profile, view)]
      if (old === next || !old.config || !next.config) continue
      if (!isDeepStrictEqual(complaintsOf(old), complaintsOf(next))) continue
      const [was, is] = [old.config.values, next.config.values]
      for (const entry of entries) {
        const keys = entry.roles.flatMap((role) => (role?.profile === profile ? [role.key] : []))
        if (keys.some((key) => !isDeepStrictEqual(valueAt(was, key), valueAt(is, key)))) missed.add(entry)
      }
    }
  }
  return missed
}

/** The entries that can go. Tries to delete all; then all whose own keys kept their values; then each half. */
async function sift(entries: readonly Entry[], profiles: readonly Profile[]): Promise<readonly Entry[]> {
  let after = profiles
  for (const file of new Set(entries.map((entry) => entry.file))) {
    const paths = entries.filter((entry) => entry.file === file).map(({ path }) => path)
    after = withChange(after, file, (root) => without(root, ...paths))
  }
  if (await haveSameValues(profiles, after)) return entries
  if (entries.length === 1) return []
  const missed = await missedAmong(entries, profiles, after)
  if (missed.size === entries.length) return []
  if (missed.size > 0)
    return sift(
      entries.filter((entry) => !missed.has(entry)),
      profiles,
    )
  const half = Math.ceil(entries.length / 2)
  return [...(await sift(entries.slice(0, half), profiles)), ...(await sift(entries.slice(half), profiles))]
}

/** The entries without which every profile has the same values. */
export async function needlessAmong(entries: readonly Entry[], profiles: readonly Profile[]): Promise<Set<Entry>> {
  const needless = new Set<Entry>()
  for (const round of roundsOf(entries, profiles)) for (const entry of await sift(round, profiles)) needless.add(entry)
  return needless
}
