import { type ConfigNode, fail, failLimit, toText } from '@varve/tree'
import type { ChangeContext } from '../../api/change-layers.js'
import { afterMerge, type MergedValues } from '../../resolve/after-merge.js'

/** Text, or a key whose value is not known until every layer is merged. */
export type Part = string | { readonly key: string; readonly fallback?: readonly Part[] }

function isEmpty(node: ConfigNode | undefined): boolean {
  return !node?.entries && (node?.value ?? '') === ''
}

/** Makes the value of `node` from parts that refer to other keys, once the layers are merged. */
export function expandKeys(node: ConfigNode, parts: readonly Part[], { limits, delimiter }: ChangeContext): void {
  const render = (all: readonly Part[], merged: MergedValues): ConfigNode | string => {
    const name = merged.path.join(delimiter)
    const values = all.map((part) => {
      if (typeof part === 'string') return part
      const found = merged.get(part.key)
      if (part.fallback && isEmpty(found)) return render(part.fallback, merged)
      return found ?? fail('undefined_reference', `the key ${part.key} is not set`, name, node.origin)
    })
    // A reference that is the whole value keeps its type.
    if (values.length === 1) return values[0] as ConfigNode | string

    const texts = values.map((value) => toText(value, name))
    const length = texts.reduce((sum, text) => sum + text.length, 0)
    if (length > limits.bytes) failLimit('bytes', limits, node.origin)
    return texts.join('')
  }
  afterMerge(node, (merged) => render(parts, merged))
}
