// A reference is compared by its text, whatever a schema makes of that.
import type { Unresolved } from '@varve/project'
import { isPlainObject, REDACTED, redactUrls } from '@varve/tree'
import type { Entry, Setting } from './side.js'

type Key = Pick<Entry, 'keys' | 'path' | 'winner' | 'hidden'>

/** A reference may be shown, except for a password in it. */
export function shownReference(text: string): string {
  return redactUrls(text)
}

function entryFor(key: Key, text: string, fingerprint: unknown): Entry {
  return {
    ...key,
    winner: { ...key.winner, secret: true },
    isLeaf: true,
    value: text,
    type: 'reference',
    fingerprint,
    isKnown: true,
  }
}

/** The entry of a key that is a reference, or a map over one. The secret may be a map too, which would be merged with the others. */
export function referenceEntry(key: Key, value: unknown, unresolved: Unresolved): Entry | undefined {
  const { keys, winner, hidden } = key
  const textOf = ({ origin }: Setting): string => unresolved.at(origin, keys)?.text ?? ''
  if (winner.reference !== undefined) {
    const maps = hidden.map(({ written }) => written).filter(isPlainObject)
    return entryFor(key, textOf(winner), ['reference', textOf(winner), ...maps])
  }
  const under = isPlainObject(value) ? hidden.find(({ reference }) => reference !== undefined) : undefined
  return under && entryFor({ ...key, winner: under, hidden: [] }, textOf(under), ['reference', textOf(under)])
}

/** An entry for each declared section that has references. All of those count, since they are merged. */
export function sectionEntries({ references }: Unresolved, delimiter = '.'): Entry[] {
  const sections = references.filter(({ isSection }) => isSection)
  const entries = sections.map(({ keys, origin }) => {
    const path = keys.join(delimiter)
    const texts = sections.flatMap((each) => (each.keys.join(delimiter) === path ? each.text : [])).sort()
    const text = texts.join(' ')
    const winner = {
      shown: REDACTED,
      secret: true,
      origin,
      written: text,
      reference: texts.map(shownReference).join(' '),
    }
    return entryFor({ keys, path, winner, hidden: [] }, text, ['reference', ...texts])
  })
  return [...new Map(entries.map((entry) => [entry.path, entry])).values()]
}
