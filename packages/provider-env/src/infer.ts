import { type Shape, shapeAt } from '@varve/core'
import {
  type BoundName,
  ConfigError,
  type ConfigNode,
  fail,
  isIndex,
  parseCollection,
  parseNumber,
  toBool,
} from '@varve/tree'

/** Text as a scalar of the same type as `model`, or undefined if it is not one. */
function scalarLike(text: string, model: unknown): unknown {
  if (typeof model === 'number' || typeof model === 'bigint') return parseNumber(text.trim())
  if (typeof model !== 'boolean') return text
  try {
    return toBool(text)
  } catch (error) {
    if (error instanceof ConfigError) return undefined
    throw error
  }
}

/** The error's code, and what was expected. */
function refusalFor(model: ConfigNode): [code: string, expected: string] {
  if (model.entries) return model.isArray() ? ['not_a_list', 'a list'] : ['not_a_map', 'a map']
  return typeof model.value === 'boolean' ? ['not_a_boolean', 'true or false'] : ['not_a_number', 'a number']
}

/** The first item of a list whose items all have one type. */
function commonItem(list: ConfigNode): ConfigNode | undefined {
  const [first, ...others] = list.children()
  return others.every((item) => item.kind === first?.kind && typeof item.value === typeof first.value)
    ? first
    : undefined
}

/** A leaf of text with the type of `model`, or undefined if it cannot have that. */
function like(leaf: ConfigNode, model: ConfigNode): ConfigNode | undefined {
  const text = leaf.value as string
  if (!model.entries) {
    const value = scalarLike(text, model.value)
    return value === undefined ? undefined : leaf.derive('leaf', value, text).hint(leaf.hints)
  }
  const parsed = parseCollection(leaf, model.isArray() ? 'array' : 'map')
  for (const [key, child] of parsed?.entries ?? []) {
    const inner = model.isArray() ? commonItem(model) : model.child(key)
    if (typeof child.value !== 'string' || !inner || inner.entries) continue
    const typed = like(child, inner)
    if (!typed) return undefined
    parsed?.setChild(key, typed)
  }
  return parsed
}

/** The value at a path. An item that is added to a list is taken to be like the others. */
function modelAt(root: ConfigNode | undefined, path: readonly string[]): ConfigNode | undefined {
  let node = root
  for (const key of path) node = node?.child(key) ?? (node?.isArray() && isIndex(key) ? commonItem(node) : undefined)
  return node
}

/** Gives a variable the type of the value that it overrides, unless one is declared. Over nothing, JSON may be a map. */
export function inferType(node: ConfigNode, { path, below }: BoundName, shape: Shape, delimiter: string): ConfigNode {
  const model = modelAt(below, path)
  const isDeclared = Boolean(shapeAt(shape, path)?.types.length)
  if (isDeclared || node.text === undefined) return node
  if (!model || model.value === null)
    return (node.text.startsWith('{') ? parseCollection(node, 'map') : undefined) ?? node
  const typed = like(node.derive('leaf', node.text, node.text).hint(node.hints), model)
  if (typed) return typed
  const [code, expected] = refusalFor(model)
  // The text is not quoted, since it may be a secret.
  return fail(code, `expected ${expected}, like the value that it overrides`, path.join(delimiter), node.origin)
}
