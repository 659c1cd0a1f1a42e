import { isDeepStrictEqual } from 'node:util'
import type { KeyPath, Origin } from '@varve/tree'
import type { Entry, Setting, Side } from './side.js'

/** A setting that only one side has. */
interface Unmatched extends Setting {
  readonly keys: KeyPath
  /** Its value before and after conversion, since only one of two names may have a type. */
  readonly forms: readonly unknown[]
}

function settingsOf({ isLeaf, winner, hidden }: Entry): readonly Setting[] {
  return isLeaf ? [winner, ...hidden] : hidden
}

/** The settings of `side` whose key the other side lacks, altogether or in the same source. */
function unmatchedIn(side: Side, other: Side): Unmatched[] {
  const sourcesOf = (entry: Entry): (string | undefined)[] => settingsOf(entry).map(({ origin }) => origin?.source)
  const sourcesByKey = new Map(other.entries.map((entry) => [JSON.stringify(entry.keys), sourcesOf(entry)]))
  const otherSources = new Set([...sourcesByKey.values()].flat())
  return side.entries.flatMap((entry) => {
    const sources = sourcesByKey.get(JSON.stringify(entry.keys)) ?? []
    const isUnmatched = ({ origin }: Setting): boolean =>
      sources.length === 0 || (otherSources.has(origin?.source) && !sources.includes(origin?.source))
    return settingsOf(entry)
      .filter(isUnmatched)
      .map((setting) => {
        const forms = [setting.written, setting === entry.winner ? entry.value : setting.shown]
          .filter((form) => form !== undefined)
          .map((form) => (typeof form === 'object' ? form : String(form)))
        return { ...setting, keys: entry.keys, forms }
      })
  })
}

export function isSameLine(a: Origin | undefined, b: Origin | undefined): boolean {
  return a?.range !== undefined && a.source === b?.source && a.range.start.line === b.range?.start.line
}

function mayBeRenamed(a: Unmatched, b: Unmatched): boolean {
  return isSameLine(a.origin, b.origin) || a.forms.some((form) => b.forms.some((each) => isDeepStrictEqual(form, each)))
}

/** The keys of `side` that may be new or old names for a secret of `other`: they have its value, or its line. */
export function renamedSecrets(side: Side, other: Side): KeyPath[] {
  const secrets = unmatchedIn(other, side).filter(({ secret }) => secret)
  return unmatchedIn(side, other)
    .filter((setting) => secrets.some((secret) => mayBeRenamed(setting, secret)))
    .map(({ keys }) => keys)
}
