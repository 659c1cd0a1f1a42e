// Edits that give a value and a section one name, or end that. They change the tree's shape, so each is checked by names.
import type { Edit } from '@varve/core'
import { type ConfigNode, fromPlain, type KeyPath, startsWith } from '@varve/tree'
import type { Reader } from '../shared/reader.js'
import { firstDifference, leaves, writable } from './compare.js'
import { goalOf } from './goal.js'
import { readBack, readVersion, type Version } from './reading.js'
import { refuse } from './refusal.js'
import { applySplices } from './splice.js'
import type { Attempts, Syntax } from './syntax.js'

/** An edit of a key that shares its name with a section, and the ways to make it. */
export interface NamesakeEdit {
  readonly edit: Edit
  readonly path: KeyPath
  readonly value: ConfigNode | undefined
  readonly attempts: Attempts
}

export function namesakeEdit(syntax: Syntax, { doc, root }: Version, edit: Edit): NamesakeEdit | undefined {
  if (!syntax.editNamesake || edit.path.includes('__proto__')) return undefined
  const path = syntax.respell?.(edit.path, root) ?? edit.path
  const value = edit.value === undefined ? undefined : writable(fromPlain(edit.value), edit.path)
  const attempts = syntax.editNamesake(doc, root, path, value)
  return attempts && { edit, path, value, attempts }
}

function isAbove(a: Edit, b: Edit): boolean {
  return a.path.length < b.path.length && startsWith(b.path, a.path)
}

/** Splits a batch into the edits that can be made together now, and those that may meet a namesake and must wait. */
export function withoutNamesakes(syntax: Syntax, before: Version, edits: readonly Edit[]): [Edit[], Edit[]] {
  if (!syntax.editNamesake) return [[...edits], []]
  const now: Edit[] = []
  const later: Edit[] = []
  for (const edit of edits) {
    const followsLater = later.some(({ path }) => startsWith(path, edit.path) || startsWith(edit.path, path))
    const mayClash = now.some(
      (other) =>
        (isAbove(other, edit) && isScalar(other) && edit.value !== undefined) ||
        (isAbove(edit, other) && isScalar(edit) && other.value !== undefined),
    )
    if (followsLater || mayClash || namesakeEdit(syntax, before, edit)) later.push(edit)
    else now.push(edit)
  }
  return [now, later]
}

function isScalar({ value }: Edit): boolean {
  return value !== undefined && typeof value !== 'object'
}

/** Adds each value under a node to `names`, by its whole name. */
function addNames(names: ConfigNode, top: ConfigNode, start: KeyPath = []): ConfigNode {
  for (const [path, node] of leaves(top, start)) {
    if (node.kind !== 'map') names.setChild(path.join('.'), node)
  }
  return names
}

/** Makes the edit in the first way that leaves every other name with its value. */
export function applyNamesake(syntax: Syntax, read: Reader, before: Version, namesake: NamesakeEdit): Version {
  const { edit, path, value, attempts } = namesake
  const expected = addNames(before.root.derive('map'), before.root)
  if (value) addNames(expected, value, path)
  else expected.entries?.delete(path.join('.'))
  for (const splices of attempts) {
    const after = readBack((text) => readVersion(syntax, read, text), applySplices(before.text, splices))
    if (after && !firstDifference(expected, addNames(after.root.derive('map'), after.root), syntax)) return after
  }
  return refuse(syntax, before, goalOf(syntax, before, [edit]), path)
}
