import { fail } from './error.js'
import type { ConfigNode } from './node.js'
import { isIndex, type KeyPath } from './path.js'

/** Overrides the usual merge at one path: `replace` a map whole, or `append` to an array. */
export type MergeRule = 'replace' | 'append'

/** The options of `merge`. */
export interface MergeOptions {
  /** Returns the rule for a path, and is called wherever both trees hold a map or an array. */
  readonly rule?: (path: KeyPath) => MergeRule | undefined
  /** The separator in the paths that errors name. @default '.' */
  readonly delimiter?: string
}

/**
 * Returns `lower` overridden by `upper`: maps merge deeply and all else replaces. The result shares nodes with both,
 * and changes neither.
 */
export function merge(lower: ConfigNode | undefined, upper: ConfigNode, options: MergeOptions = {}): ConfigNode {
  return mergeAt([], lower, upper, options)
}

function mergeAt(path: KeyPath, lower: ConfigNode | undefined, upper: ConfigNode, options: MergeOptions): ConfigNode {
  if (!lower) return upper
  if (upper.hints?.blank && lower.kind === 'map') return lower
  // What overrides a secret, or is merged with one, is secret too. Both trees are shared, so the mark goes on a copy.
  if (lower.hints?.secret && !upper.hints?.secret) return mergeAt(path, lower, markedCopy(upper), options)
  if (upper.hints?.secret && !lower.hints?.secret && lower.entries && upper.entries)
    return mergeAt(path, markedCopy(lower), upper, options)

  const rule = lower.entries && upper.entries ? options.rule?.(path) : undefined
  if (lower.isArray() && upper.hints?.patch && upper.childKeys().every(isIndex)) {
    return patchItems(path, lower, upper, options)
  }
  if (lower.isArray() && upper.isArray() && rule === 'append') return appendItems(lower, upper)
  if (lower.kind === 'map' && upper.kind === 'map' && rule !== 'replace') return mergeKeys(path, lower, upper, options)
  return upper
}

function markedCopy(node: ConfigNode): ConfigNode {
  return node.clone().hint({ secret: true })
}

/** A node with the children of `lower` and the origin of `upper`, ready to take the children of `upper`. */
function startFrom(lower: ConfigNode, upper: ConfigNode): ConfigNode {
  const result = upper.derive(lower.kind)
  result.entries = new Map(lower.entries)
  result.hints = lower.hints
  return result
}

function mergeKeys(path: KeyPath, lower: ConfigNode, upper: ConfigNode, options: MergeOptions): ConfigNode {
  const result = startFrom(lower, upper)
  for (const [key, child] of upper.entries ?? []) {
    result.setChild(key, mergeAt([...path, key], lower.child(key), child, options))
  }
  return result
}

function appendItems(lower: ConfigNode, upper: ConfigNode): ConfigNode {
  const result = startFrom(lower, upper)
  for (const item of upper.children()) result.setChild(String(result.entries?.size), item)
  return result
}

function patchItems(path: KeyPath, list: ConfigNode, patch: ConfigNode, options: MergeOptions): ConfigNode {
  const result = startFrom(list, patch)
  const inOrder = [...(patch.entries ?? [])].sort(([a], [b]) => Number(a) - Number(b))
  for (const [index, item] of inOrder) {
    const next = result.entries?.size ?? 0
    if (Number(index) > next) {
      const name = path.join(options.delimiter ?? '.')
      fail('index_gap', `index ${index} leaves a gap; the next is ${next}`, name, item.origin)
    }
    result.setChild(index, mergeAt([...path, index], list.child(index), item, options))
  }
  return result
}
