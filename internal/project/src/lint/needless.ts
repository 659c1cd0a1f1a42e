import type { Entry } from './entries.js'
import type { Profile } from './profiles.js'
import { haveSameValues, withChange } from './replay.js'
import { without } from './trees.js'

/** Groups in which no two entries set one key, so that the loss of one cannot make up for that of another. */
function roundsOf(entries: readonly Entry[]): Entry[][] {
  const rounds: { keys: Set<string>; entries: Entry[] }[] = []
  for (const entry of entries) {
    const keys = entry.roles.map((role) => JSON.stringify(role?.key))
    const round = rounds.find((each) => !keys.some((key) => each.keys.has(key))) ?? { keys: new Set(), entries: [] }
    if (round.entries.length === 0) rounds.push(round)
    round.entries.push(entry)
    for (const key of keys) round.keys.add(key)
  }
  return rounds.map((round) => round.entries)
}

/** Tries all at once, and then each half. */
async function sift(entries: readonly Entry[], profiles: readonly Profile[]): Promise<readonly Entry[]> {
  let after = profiles
  for (const file of new Set(entries.map((entry) => entry.file))) {
    const paths = entries.filter((entry) => entry.file === file).map(({ path }) => path)
    after = withChange(after, file, (root) => without(root, ...paths))
  }
  if (await haveSameValues(profiles, after)) return entries
  if (entries.length === 1) return []
  const half = Math.ceil(entries.length / 2)
  return [...(await sift(entries.slice(0, half), profiles)), ...(await sift(entries.slice(half), profiles))]
}

/** The entries without which every profile has the same values. */
export async function needlessAmong(entries: readonly Entry[], profiles: readonly Profile[]): Promise<Set<Entry>> {
  const needless = new Set<Entry>()
  for (const round of roundsOf(entries)) for (const entry of await sift(round, profiles)) needless.add(entry)
  return needless
}
