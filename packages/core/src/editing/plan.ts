import { type ConfigNode, failLimit, isPlainObject, type KeyPath, keysOf, type Limits, type Path } from '@varve/tree'
import { unalias } from '../binding/aliases.js'
import { locate } from '../binding/locate.js'
import { writtenAt } from '../binding/set-aside.js'
import { keysLike } from '../binding/spelling.js'
import type { Edit } from '../kernel/provider.js'
import type { Snapshot } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { isBuiltIn } from '../shape/built-ins.js'
import { shapeAt } from '../shape/navigate.js'

/** Splits the path of a new key so that an existing parent such as `example.com` stays one key. */
function underExistingKeys(path: Path, { tree, rules }: Snapshot<Rules>): Path {
  if (typeof path !== 'string') return path
  const parts = keysOf(tree, path, rules.delimiter)
  if (tree.get(parts) || parts.length > rules.limits.depth) return path
  for (let depth = parts.length - 1; depth > 1 && !tree.get(parts.slice(0, depth)); depth--) {
    const above = keysOf(tree, parts.slice(0, depth).join(rules.delimiter), rules.delimiter)
    if (tree.get(above)?.entries) return [...above, ...parts.slice(depth)]
  }
  return path
}

/** Turns a user's paths and values into edits at exact keys. Undefined deletes. */
export function planEdits(snapshot: Snapshot<Rules>, values: readonly (readonly [Path, unknown])[]): Edit[] {
  return values.map(([path, value]) => ({
    path: asDeclared(locate(snapshot, underExistingKeys(path, snapshot)), snapshot),
    value,
  }))
}

/** `planEdits`, with one edit for each leaf. */
export function planLeafEdits(snapshot: Snapshot<Rules>, values: readonly (readonly [Path, unknown])[]): Edit[] {
  const edits = byLeaf(planEdits(snapshot, values), snapshot.rules.limits)
  return edits.map(({ path, value }) => ({ path: asDeclared(path, snapshot), value }))
}

/** A path with each key in its declared spelling, as the key of a source would get it, and with aliases followed. */
function asDeclared(path: KeyPath, { tree, rules }: Snapshot<Rules>): KeyPath {
  const declared: string[] = []
  for (const key of path) {
    const { fields } = shapeAt(rules.bindable, declared) ?? {}
    const isOwn = fields?.has(key) || key.includes('.') || tree.get([...declared, key])
    const [like = key, other] = isOwn ? [] : keysLike(fields, key)
    declared.push(other === undefined ? like : key)
  }
  return unalias(declared, rules.aliases)
}

/** A copy that later changes to the caller's maps, lists and dates do not reach. It keeps `undefined`, which deletes. */
export function detached(value: unknown, limits: Limits, depth = 0): unknown {
  if (depth > limits.depth + 1) failLimit('depth', limits)
  if (isBuiltIn(value, 'Date')) return new Date(value as Date)
  if (Array.isArray(value)) return value.map((item) => detached(item, limits, depth + 1))
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, detached(child, limits, depth + 1)]))
}

/** Splits edits into one for each leaf, so that a map is merged into what a source holds. */
export function byLeaf(edits: readonly Edit[], limits: Limits): Edit[] {
  return edits.flatMap((edit) => {
    const { path, value } = edit
    if (path.length > limits.depth) failLimit('depth', limits)
    const entries = isPlainObject(value) ? Object.entries(value) : []
    if (path.length > 0 && entries.length === 0) return edit
    return byLeaf(
      entries.map(([key, child]) => ({ path: [...path, key], value: child })),
      limits,
    )
  })
}

/** Deletes for a section's keys that the source spells its own way, which may lie outside it there, as DB_HOST does. */
function deleteStrays(section: ConfigNode, above: KeyPath): Edit[] {
  return [...(section.entries ?? [])].flatMap(([key, child]) => {
    const path = [...above, key]
    return writtenAt(child, path) ? { path, value: undefined } : deleteStrays(child, path)
  })
}

/** Puts the deletes of list items last, from the back, so that every index means the item that it meant at the start. */
function itemDeletesLast(edits: readonly Edit[], own: ConfigNode): Edit[] {
  const deletesItem = ({ path, value }: Edit): boolean =>
    value === undefined && own.get(path.slice(0, -1))?.kind === 'array'
  const deletes = edits
    .filter(deletesItem)
    .sort((a, b) => b.path.length - a.path.length || Number(b.path.at(-1)) - Number(a.path.at(-1)))
  return [...edits.filter((edit) => !deletesItem(edit)), ...deletes]
}

/** The edits that a source needs, given the tree that it holds. */
export function againstSource(edits: readonly Edit[], own: ConfigNode): Edit[] {
  const needed = edits.flatMap((edit) => {
    const old = own.get(edit.path)
    if (old?.kind !== 'map') return edit
    // An empty map has nothing to add to a map that is there.
    if (isPlainObject(edit.value)) return []
    // A flat source can hold a value beside a section of the same name, whose keys were not named.
    return edit.value === undefined ? [...deleteStrays(old, edit.path), edit] : edit
  })
  return itemDeletesLast(needed, own)
}
