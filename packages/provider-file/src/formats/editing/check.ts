import type { ConfigNode, KeyPath } from '@varve/tree'
import { listOfOne } from './blocks.js'
import { firstDifference } from './compare.js'
import type { Step } from './plan.js'
import type { Version } from './reading.js'
import type { Syntax } from './syntax.js'

/** What a text should hold. */
export interface Expected {
  readonly root: ConfigNode
  /** The maps and lists that lost a child, and so may be gone if they are empty. */
  readonly shrunk: ReadonlySet<ConfigNode>
}

/** A key that does not hold what it should. */
export interface Mismatch {
  readonly path: KeyPath
  /** It has no text of its own, but repeats a value through an alias. */
  readonly isCopy: boolean
}

/** A tree after some steps. It shares the nodes that they leave alone. */
export function afterSteps(before: ConfigNode, steps: readonly Step[]): Expected {
  const root = before.clone((child) => child)
  const own = new Set([root])
  const shrunk = new Set<ConfigNode>()
  const open = (path: KeyPath): ConfigNode => {
    let parent = root
    for (const key of path) {
      const node = parent.child(key) as ConfigNode
      const copy = own.has(node) ? node : node.clone((child) => child)
      own.add(copy)
      parent.setChild(key, copy)
      parent = copy
    }
    return parent
  }

  for (const step of steps) {
    if (step.kind === 'replace') {
      open(step.path.slice(0, -1)).setChild(step.path.at(-1) as string, step.value)
      continue
    }
    const parent = open(step.path)
    if (step.kind === 'insert') {
      for (const [key, value] of step.entries) parent.setChild(key, value)
    } else if (step.kind === 'remove') {
      for (const key of step.keys) parent.entries?.delete(key)
      if (parent.isArray()) parent.markArray()
      shrunk.add(parent)
    } else {
      const items = parent.children()
      for (const [position, index] of step.order.entries()) parent.setChild(`${position}`, items[index] as ConfigNode)
    }
  }
  return { root, shrunk }
}

/** Every key at which a text differs from what was expected of an edit of `before`. */
export function mismatches(syntax: Syntax, before: Version, expected: Expected, actual: Version): Mismatch[] {
  const found: Mismatch[] = []

  const mayBeGone = (node: ConfigNode): boolean => {
    if (node.entries?.size === 0) return expected.shrunk.has(node)
    return node.kind === 'map' && node.children().every(mayBeGone)
  }

  /** A key that had an entry of its own, and now shows the value that it inherits. */
  const isUncovered = (node: ConfigNode, path: KeyPath): boolean => {
    const isInherited = actual.copies.has(node) && !actual.doc.marks?.has(node)
    return isInherited && before.doc.marks?.has(before.root.get(path) as ConfigNode) === true
  }

  const compare = (want: ConfigNode, have: ConfigNode, path: KeyPath, isInCopy: boolean): void => {
    for (const key of new Set([...want.childKeys(), ...have.childKeys()])) {
      const wanted = want.child(key)
      let had = have.child(key)
      const isCopy = isInCopy || before.copies.has(wanted as ConfigNode) || actual.copies.has(had as ConfigNode)
      if (wanted?.isArray() && had?.hints?.repeatable) had = listOfOne(had)
      if (wanted?.entries && wanted.kind === had?.kind) compare(wanted, had, [...path, key], isCopy)
      else if (wanted && !had && !want.isArray() && mayBeGone(wanted)) continue
      else if (!wanted && had && expected.shrunk.has(want) && isUncovered(had, [...path, key])) continue
      else if (firstDifference(wanted, had, syntax)) found.push({ path: [...path, key], isCopy })
    }
  }

  compare(expected.root, actual.root, [], false)
  return found
}
