// Checks that edits land where they were meant to. The source may have changed since the load, and a wrapper may move keys.

import { type ConfigNode, diff, fail, fromPlain, type KeyPath } from '@varve/tree'
import { hintsOf } from '../binding/hints.js'
import { fold } from '../binding/spelling.js'
import type { Edit } from '../kernel/provider.js'

/** The values under a node as text, since a source may give back as text what it was given as a number. */
function outline(node: ConfigNode | undefined): string {
  const values: string[] = []
  node?.walk((each, path) => {
    const isComparable = typeof each.value !== 'object' && !each.entries && !hintsOf(each)?.finish
    if (isComparable) values.push(`${path.map(fold).join()}=${String(each.value)}`)
  })
  return values.sort().join('\n')
}

/** The path of the outermost list that an edit goes into by an index. */
export function listAbove(path: KeyPath, own: ConfigNode): KeyPath | undefined {
  const depth = path.findIndex((_, index) => own.get(path.slice(0, index))?.isArray())
  return depth < 0 ? undefined : path.slice(0, depth)
}

/** Refuses an edit by index to a list of `own` that differs between two trees, where that index may mean another item. */
export function refuseIfListChanged(
  edits: readonly Edit[],
  own: ConfigNode,
  [expected, actual]: readonly [ConfigNode, ConfigNode],
  delimiter: string,
): void {
  const lists = new Map(edits.map(({ path }) => listAbove(path, own)).map((path) => [path && own.get(path), path]))
  for (const path of lists.values()) {
    if (!path || outline(expected.get(path)) === outline(actual.get(path))) continue
    fail(
      'conflict',
      'someone else changed this list since it was loaded; reload, then save again',
      path.join(delimiter),
    )
  }
}

function hasTakenEffect({ path, value }: Edit, own: ConfigNode, after: ConfigNode): boolean {
  // A section may be left empty. A list was compared whole, since its later items move.
  if (value === undefined) return listAbove(path, own) !== undefined || outline(after.get(path)) === ''
  const wanted = outline(fromPlain(value))
  if (wanted === '' || listAbove(path, own)) return true
  // A wrapper may transform the value, so only one that is missing, or is still the old one, is known to be wrong.
  const old = own.get(path)
  if (!after.get(path)) return false
  const found = outline(after.get(path))
  return !old || found === wanted || found !== outline(old) || found === '' || hasSameText(old, value)
}

/** Returns whether a source already spells a value so, as `a,b` does a list. */
function hasSameText(old: ConfigNode, value: unknown): boolean {
  return old.text !== undefined && (old.text === String(value) || old.entries !== undefined)
}

/** Refuses edits that would not show at the paths that were asked for. `after` is what the source would give. */
export function refuseIfMisplaced(
  edits: readonly Edit[],
  own: ConfigNode,
  [expected, after]: readonly [ConfigNode, ConfigNode],
  delimiter: string,
): void {
  // The source may have a key at a path that the wrapper does not give.
  const deletesAnother = ({ path, value }: Edit): boolean =>
    value === undefined &&
    !own.get(path) &&
    diff(expected, after).some((change) => !change.after && change.before?.isLeaf())
  const misplaced = edits.find((edit) => !hasTakenEffect(edit, own, after) || deletesAnother(edit))
  if (!misplaced) return
  const reason = 'this edit would not take effect here, because a wrapper moves the keys of this source'
  fail('cannot_save', reason, misplaced.path.join(delimiter))
}
