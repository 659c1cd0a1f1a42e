// Binding leaves most variables as they are. So a layer keeps them in the form that they have once they are bound, and
// the bound tree shares them. A second node, hints and a path for each were measured to double what a layer takes.

import { isSamePath } from '@varve/shared'
import type { ConfigNode, KeyPath } from '@varve/tree'
import type { NameGroup, Naming } from '../kernel/layer.js'
import { addHints, type CoreHints, hintsOf } from './hints.js'

interface NameHints extends CoreHints {
  /** The source gave this value by a name. Unless `written` says otherwise, that name is its path. */
  readonly isNamed?: boolean
}

const BOUND: NameHints = { loose: false, isNamed: true }

/** Adds a variable or flag to a layer's groups. It changes `node`, which must be a private copy. */
export function setAside(
  { names: groups, naming }: { readonly names: NameGroup[]; readonly naming: Map<ConfigNode, Naming> },
  path: KeyPath,
  node: ConfigNode,
): void {
  const { name, otherNames, ifUnknown, whenBound } = node.hints ?? {}
  if (name || otherNames || ifUnknown || whenBound) naming.set(node, { name, otherNames, ifUnknown, whenBound })
  const above = path.slice(0, -1)
  let last = groups.at(-1)
  if (!last || !isSamePath(last[0], above)) {
    last = [above, node.derive('map')]
    groups.push(last)
  }
  last[1].setChild(path.at(-1) ?? '', addHints(node, BOUND))
}

/** A copy of a value that was set aside, as its source gave it. */
export function asGiven(node: ConfigNode): ConfigNode {
  return node.clone().hint({ loose: true })
}

/** The path as the source spells it, for the node at `path` if it was given by a name or binding has respelled it. */
export function writtenAt(node: ConfigNode | undefined, path: KeyPath): KeyPath | undefined {
  const hints: NameHints | undefined = hintsOf(node)
  return hints?.written ?? (hints?.isNamed ? path : undefined)
}

function hasSameChildren(section: ConfigNode, group: ConfigNode): boolean {
  if (section.entries?.size !== group.entries?.size) return false
  const keys = group.childKeys()
  return section.childKeys().every((key, index) => key === keys[index] && section.child(key) === group.child(key))
}

/** Lets each section of a finished tree that holds just one group share the children of that group. */
export function shareGroups(tree: ConfigNode, groups: readonly NameGroup[]): void {
  for (const [above, group] of groups) {
    const section = tree.get(above)
    if (section && hasSameChildren(section, group)) section.entries = group.entries
  }
}
