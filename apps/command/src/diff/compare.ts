import { isDeepStrictEqual } from 'node:util'
import { toJson } from '@varve/project'
import { type KeyPath, type Origin, REDACTED, startsWith } from '@varve/tree'
import type { Secrets } from './secrets.js'
import type { Entry, Setting, Side } from './side.js'

/** A value as it may be shown. */
export interface Placed {
  readonly value: unknown
  /** Given only where the two sides have values of different types that print alike. */
  readonly type?: string
  readonly origin: Origin | undefined
}

/** A key that differs. A side that lacks it is undefined. */
export interface Difference {
  readonly path: string
  readonly kind: 'added' | 'removed' | 'changed'
  readonly secret: boolean
  readonly before: Placed | undefined
  readonly after: Placed | undefined
}

export interface HiddenEdit extends Difference {
  readonly hiddenBy: Origin | undefined
}

interface Disclosure {
  readonly secrets: Secrets
  readonly reveal: boolean
}

/** One side's part in a difference. */
interface Version {
  readonly value: unknown
  readonly type?: string
  readonly setting: Setting
}

type Pair<T> = readonly [before: T | undefined, after: T | undefined]

function pairUp<T>(before: ReadonlyMap<string, T>, after: ReadonlyMap<string, T>): Pair<T>[] {
  const names = new Set([...after.keys(), ...before.keys()])
  return [...names].map((name) => [before.get(name), after.get(name)])
}

function byKeys(entries: readonly Entry[]): Map<string, Entry> {
  return new Map(entries.map((entry) => [JSON.stringify(entry.keys), entry]))
}

function difference(path: string, keys: KeyPath, versions: Pair<Version>, { secrets, reveal }: Disclosure): Difference {
  const [before, after] = versions
  const secret = versions.some((each) => each && (each.setting.secret || secrets.covers(keys, each.value)))
  const isHidden = secret && !reveal
  const needsType =
    !isHidden && before?.type !== after?.type && before && after && toJson(before.value) === toJson(after.value)
  const placed = (version: Version | undefined): Placed | undefined =>
    version && {
      value: version.setting.reference ?? (isHidden ? REDACTED : version.value),
      ...(needsType && { type: version.type }),
      origin: version.setting.origin,
    }
  let kind: Difference['kind'] = 'changed'
  if (!before) kind = 'added'
  if (!after) kind = 'removed'
  return { path, kind, secret, before: placed(before), after: placed(after) }
}

/** Returns whether a key is a secret that either side lacks. */
function isExcused(keys: KeyPath, sides: readonly Side[]): boolean {
  return sides.some(({ excused = [] }) => excused.some((secret) => startsWith(keys, secret.keys)))
}

/** The effective values that differ. */
export function changesBetween(before: Side, after: Side, disclosure: Disclosure): Difference[] {
  const leaves = ({ entries }: Side): Map<string, Entry> =>
    byKeys(
      entries.filter(({ keys, isLeaf, value }) => isLeaf && value !== undefined && !isExcused(keys, [before, after])),
    )
  const version = (entry: Entry | undefined): Version | undefined =>
    entry && { value: entry.value, type: entry.type, setting: entry.winner }
  return pairUp(leaves(before), leaves(after)).flatMap(([old, next]) => {
    if (isDeepStrictEqual(old?.fingerprint, next?.fingerprint)) return []
    const { path, keys } = (next ?? old) as Entry
    return difference(path, keys, [version(old), version(next)], disclosure)
  })
}

/** What each source says of a key. A file of several documents may say it more than once. */
function bySource(entry: Entry | undefined): Map<string, Version> {
  const versions = new Map<string, Version>()
  for (const setting of entry ? [entry.winner, ...entry.hidden].reverse() : []) {
    let name = setting.origin?.source ?? ''
    while (versions.has(name)) name += '\0'
    versions.set(name, { value: setting.written === undefined ? setting.shown : setting.written, setting })
  }
  return versions
}

function hiddenEditsAt(old: Entry | undefined, next: Entry, disclosure: Disclosure): HiddenEdit[] {
  return pairUp(bySource(old), bySource(next)).flatMap(([before, after]) => {
    const wasWinner = before !== undefined && before.setting === old?.winner
    const isHidden = after ? after.setting !== next.winner : !wasWinner
    // A winner has been converted, so only what was written can be compared with a hidden value.
    const isComparable = !wasWinner || before.setting.written !== undefined
    // Nor can a secret default, of which only the mask is known.
    const isMasked =
      before && after && [before, after].some(({ setting }) => setting.written === undefined && setting.secret)
    if (!isHidden || !isComparable || isMasked || isDeepStrictEqual(before?.value, after?.value)) return []
    const hiddenBy = (after ? next : old)?.winner.origin
    return { ...difference(next.path, next.keys, [before, after], disclosure), hiddenBy }
  })
}

/** The edits that have no effect, because a higher layer sets the same key. */
export function hiddenEditsBetween(before: Side, after: Side, disclosure: Disclosure): HiddenEdit[] {
  const old = byKeys(before.entries)
  const compared = after.entries.filter(({ keys }) => !isExcused(keys, [before, after]))
  return [...byKeys(compared)].flatMap(([name, next]) => hiddenEditsAt(old.get(name), next, disclosure))
}
