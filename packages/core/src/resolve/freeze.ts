import { type ConfigNode, equal, type KeyPath } from '@varve/tree'
import { INSPECT, redactValue } from '../secrecy/redact.js'
import type { Rules } from './rules.js'

type Container = Record<string, unknown>

/** Makes `console.log` hide a container's secrets. It holds no node, so an old snapshot keeps no tree alive. */
function hideSecrets(values: Container, path: KeyPath, marked: readonly string[], secret: Rules['secret']): void {
  const value = (): unknown => {
    const shown = (Array.isArray(values) ? [] : {}) as Container
    for (const [key, child] of Object.entries(values)) {
      shown[key] =
        (child as Record<symbol, unknown> | null)?.[INSPECT] && Object.isFrozen(child)
          ? child
          : redactValue(child, marked.includes(key) || secret([...path, key]))
    }
    return shown
  }
  Object.defineProperty(values, INSPECT, { value })
}

/** Turns a tree into frozen plain values. A subtree that equals its part of the previous snapshot keeps its identity. */
export function freeze(
  node: ConfigNode,
  rules: Rules,
  old?: ConfigNode,
  oldValue?: unknown,
  path: KeyPath = [],
  inherited?: boolean,
): unknown {
  if (node === old && !inherited) return oldValue
  if (!node.entries) return node.value
  const values = (node.isArray() ? [] : {}) as Container
  const marked: string[] = []
  const oldKeys = old?.entries?.keys()
  let same =
    node.kind === old?.kind && node.entries.size === old.entries?.size && node.hints?.secret === old.hints?.secret
  node.entries.forEach((child, key) => {
    const secret = inherited || child.hints?.secret
    const was = old?.child(key)
    const before = was && (oldValue as Container)[key]
    let { value } = child
    if (child.entries) value = freeze(child, rules, was, before, [...path, key], secret)
    else if (was && equal(child, was)) value = before
    values[key] = value
    if (secret) marked.push(key)
    same &&= oldKeys?.next().value === key && Object.is(value, before) && child.hints?.secret === was?.hints?.secret
  })
  if (same) return oldValue
  hideSecrets(values, path, marked, rules.secret)
  return Object.freeze(values)
}
