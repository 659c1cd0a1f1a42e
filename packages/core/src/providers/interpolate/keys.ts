import { type ConfigNode, failLimit, toText } from '@varve/tree'
import type { ChangeContext } from '../../api/change-layers.js'
import { afterMerge, type MergedValues } from '../../resolve/after-merge.js'
import { choose, type Presence, refuseReference } from './operators.js'
import type { Operator } from './template.js'

/** Text, or a key whose value is not known until every layer is merged. */
export type Part = string | KeyReference

interface KeyReference {
  readonly key: string
  readonly operator?: Operator
  readonly operand: readonly Part[]
  /** What `:?` reports. */
  readonly message: string
}

function presenceOf(node: ConfigNode | undefined): Presence {
  if (!node) return 'unset'
  return !node.entries && (node.value ?? '') === '' ? 'empty' : 'set'
}

/** Makes the value of `node` from parts that refer to other keys, once the layers are merged. */
export function expandKeys(node: ConfigNode, parts: readonly Part[], { limits, delimiter }: ChangeContext): void {
  const render = (all: readonly Part[], merged: MergedValues): ConfigNode | string => {
    const name = merged.path.join(delimiter)
    const values = all.map((part) => {
      if (typeof part === 'string') return part
      const found = merged.get(part.key)
      const presence = presenceOf(found)
      const choice = choose(part.operator, presence)
      if (choice === 'error') refuseReference(`the key ${part.key}`, presence, part.message, { path: name, node })
      if (choice === 'operand') return render(part.operand, merged)
      return choice === 'value' ? (found as ConfigNode) : ''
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
