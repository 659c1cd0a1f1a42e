import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { childShape } from '../shape/navigate.js'
import type { Pass } from './pass.js'
import { reportUnknownKey } from './unknown-keys.js'

function takePlaceOf(node: ConfigNode, source: ConfigNode): void {
  node.from = source.from
  node.start = source.start
  node.end = source.end
  node.hints = source.hints
  if (source.hints?.unique && node.value !== source.value) node.hint({ unique: false })
  // An instance keeps the text that it was made from, for `string()` to give.
  if (!node.entries && !source.entries && typeof node.value === 'object')
    node.text = source.text ?? String(source.value)
  else if (node.value === source.value) node.text = source.text
}

/** Keeps or reports the undeclared keys that the schema left out of a map. */
function handleDropped(
  output: ConfigNode,
  input: ConfigNode,
  shape: Shape | undefined,
  path: KeyPath,
  pass: Pass,
): void {
  const { schema, unknownKeys } = pass.rules.options
  for (const [key, child] of input.entries ?? []) {
    if (output.hasChild(key) || shape?.fields?.has(key)) continue
    if (unknownKeys === 'allow') output.setChild(key, child)
    else if (!schema?.['~standard'].jsonSchema) reportUnknownKey(child, [...path, key], [], pass)
  }
}

/** Copies a schema's output, and gives each value the origin of the input that it was made from. */
export function withOrigins(
  output: ConfigNode,
  input: ConfigNode | undefined,
  shape: Shape | undefined,
  path: KeyPath,
  pass: Pass,
): ConfigNode {
  const copy = output.clone((child, key) => {
    // What a transform made out of a scalar comes from where the scalar did.
    const source = input?.entries ? input.child(key) : input
    return withOrigins(child, source, childShape(shape, key), [...path, key], pass)
  })
  if (!input) return copy
  takePlaceOf(copy, input)
  if (copy.kind === 'map' && input.kind === 'map') {
    handleDropped(copy, input, shape, path, pass)
    // Keys keep the order of the sources, not the schema's.
    copy.reorderChildren(input.childKeys())
  }
  return copy
}
