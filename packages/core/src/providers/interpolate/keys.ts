import { type ConfigNode, fail, fromPlain, type KeyPath, keysOf, toText } from '@varve/tree'
import { unalias } from '../../binding/aliases.js'
import type { Rules } from '../../resolve/rules.js'
import { isSecret } from '../../secrecy/classify.js'
import { childShape } from '../../shape/navigate.js'
import { budget, everywhere, type Part, type Pending } from './expansion.js'

interface Measured {
  readonly marked: ConfigNode
  readonly size: number
  readonly height: number
}

/** Replaces `${config:key}` with that key's value in the merged tree. */
export function expandKeys(merged: ConfigNode, rules: Rules): ConfigNode {
  const spend = budget(rules)
  const done = new Map<ConfigNode, ConfigNode>()
  const measured = new Map<ConfigNode, Measured>()
  const active = new Set<ConfigNode>()

  const lookUp = (key: string): [ConfigNode | undefined, KeyPath] => {
    const path = unalias(keysOf(merged, key, rules.delimiter), rules.aliases)
    const fallback = path.reduce(childShape, rules.shape)?.default
    const found = path.reduce<ConfigNode | undefined>(
      // The way may lead through a key that is itself a reference to a map.
      (node, each, index) => (node && !node.entries ? settle(node, path.slice(0, index)) : node)?.child(each),
      merged,
    )
    return [found ? settle(found, path) : fallback === undefined ? undefined : fromPlain(fallback), path]
  }

  /** A subtree with its secrets marked, since they will not be at a secret path any more. References share it. */
  const measure = (node: ConfigNode, path: KeyPath): Measured => {
    let result = measured.get(node)
    if (result) return result
    let size = 1
    let height = 0
    const marked = node.clone((child, key) => {
      const below = measure(child, [...path, key])
      size += below.size
      height = Math.max(height, below.height + 1)
      return below.marked
    })
    marked.hints = node.hints?.secret || isSecret(merged, path, rules) ? { secret: true } : undefined
    result = { marked, size, height }
    measured.set(node, result).set(marked, result)
    return result
  }

  const render = (parts: readonly Part[], node: ConfigNode, path: KeyPath): ConfigNode => {
    const name = path.join(rules.delimiter)
    let secret = node.hints?.secret
    const values = parts.map((part) => {
      if (typeof part === 'string') return node.derive('leaf', part, part)
      const [found, at] = lookUp(part.key)
      const empty = !found?.entries && (found?.value ?? '') === ''
      const value = part.fallback && empty ? render(part.fallback, node, path) : found
      if (!value) fail('undefined_reference', `the key ${part.key} is not set`, name, node.origin)
      const { marked, size, height } = measure(value, at)
      spend('nodes', size, node)
      spend('depth', path.length + height, node)
      const copied = Object.assign(
        marked.clone((child) => child),
        { from: node.from, start: node.start, end: node.end },
      )
      secret ||= marked.hints?.secret || isSecret(merged, at, rules)
      return copied
    })
    // A reference that is the whole value keeps its type.
    if (values.length === 1) return (values[0] as ConfigNode).hint({ secret })
    const texts = values.map((value) => toText(value, name))
    for (const text of texts) spend('bytes', text.length, node)
    const text = texts.join('')
    return node.derive('leaf', text, text).hint({ secret })
  }

  const settle = (node: ConfigNode, path: KeyPath): ConfigNode => {
    const { parts } = (node.hints ?? {}) as Pending
    if (!parts && !node.entries) return node
    let result = done.get(node)
    if (result) return result
    if (active.has(node))
      fail('interpolation_cycle', 'this value refers back to itself', path.join(rules.delimiter), node.origin)
    spend('depth', active.size, node)
    active.add(node)
    try {
      result = parts ? render(parts, node, path) : node.clone((child, key) => settle(child, [...path, key]))
    } finally {
      active.delete(node)
    }
    done.set(node, result)
    return result
  }

  everywhere(merged, (node, path) => (node.hints as Pending | undefined)?.parts && settle(node, path))
  return settle(merged, [])
}
