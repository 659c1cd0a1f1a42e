import type { MergedValues, Shape } from '@varve/core'
import { type ConfigNode, type KeyPath, startsWith } from '@varve/tree'
import { asDeclared } from './declared.js'

/**
 * The merged value at a path, as a deferred function sees it. A section is read key by key, since it may hold the value
 * that is being computed, and since only a secret that is really read should make the result secret.
 * `outline` is what node-config's own sources merge to.
 */
export function viewAt(path: KeyPath, outline: ConfigNode, merged: MergedValues, shape: Shape): unknown {
  const known = outline.get(path)
  const holdsResult = startsWith(merged.path, path)
  if (!known?.entries || (known.isArray() && !holdsResult)) {
    const node = merged.get(path)
    return node && asDeclared(node, path, shape)
  }

  const keys = (): string[] => (holdsResult ? known : merged.get(path))?.childKeys() ?? []
  const read = (key: string): unknown => viewAt([...path, key], outline, merged, shape)
  const has = (key: string): boolean => known.hasChild(key) || read(key) !== undefined
  const target: object = known.isArray() ? new Array(known.children().length) : {}
  const isData = (key: string | symbol): key is string =>
    typeof key === 'string' && (known.hasChild(key) || !(key in target))
  return new Proxy(target, {
    get: (_, key) => (isData(key) ? read(key) : Reflect.get(target, key)),
    has: (_, key) => (isData(key) ? has(key) : key in target),
    ownKeys: () => [...keys(), ...Reflect.ownKeys(target)],
    getOwnPropertyDescriptor(_, key) {
      if (!isData(key)) return Reflect.getOwnPropertyDescriptor(target, key)
      return has(key) ? { enumerable: true, configurable: true, get: () => read(key) } : undefined
    },
    // A change to the configuration from inside a deferred function would be lost in silence.
    set() {
      throw new TypeError('the configuration is read-only')
    },
  })
}
