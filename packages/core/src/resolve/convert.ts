import { type ConfigNode, fromPlain, isIndex, type KeyPath } from '@varve/tree'
import { spread } from '../binding/spread.js'
import type { Shape } from '../kernel/shape.js'
import { childShape, shapeAt } from '../shape/navigate.js'
import { convertInstance } from './convert-instance.js'
import { convertScalar } from './convert-scalar.js'
import { declaredDefault, isWanted, patchDefaultList, SCHEMA_DEFAULTS } from './defaults.js'
import type { Pass } from './pass.js'
import { reportUnknownKey } from './unknown-keys.js'

/** The node as the kind of collection that is declared, if it can be read as one. */
function reshape(given: ConfigNode, shape: Shape, path: KeyPath, pass: Pass): ConfigNode {
  if (given.hints?.blank && shape.types.includes('object')) return given.derive('map')
  const node = spread(given, shape, pass.rules.limits)
  const isPatch = node.hints?.patch && node.kind === 'map' && node.childKeys().every(isIndex)
  return isPatch && shape.types.includes('array') ? patchDefaultList(node, shape, path, pass) : node
}

function convertChildren(node: ConfigNode, shape: Shape, path: KeyPath, tree: ConfigNode, pass: Pass): ConfigNode {
  const allowsAnyKey = !shape.closed || pass.rules.options.unknownKeys === 'allow'
  return node.clone((child, key) => {
    if (allowsAnyKey || shape.fields?.has(key))
      return convertNode(child, childShape(shape, key), [...path, key], tree, pass)
    reportUnknownKey(child, [...path, key], shape.fields?.keys() ?? [], pass)
    return undefined
  })
}

/** Adds the keys that a section's own default has, and the sections that are there only for their defaults. */
function fillSection(section: ConfigNode, shape: Shape, path: KeyPath, tree: ConfigNode, pass: Pass): void {
  const fallback = declaredDefault(shape)
  for (const [key, field] of shape.fields ?? []) {
    if (section.hasChild(key)) continue
    const filler = fallback?.child(key)
    if (filler) {
      section.setChild(key, filler)
    } else if (path.length < pass.rules.limits.depth && isWanted(field, [shape])) {
      section.setChild(key, convertNode(fromPlain({}, SCHEMA_DEFAULTS), field, [...path, key], tree, pass))
    }
  }
}

function convertNode(
  given: ConfigNode,
  shape: Shape | undefined,
  path: KeyPath,
  tree: ConfigNode,
  pass: Pass,
): ConfigNode {
  // Beside a schema, even one that cannot describe itself, a default says nothing about classes.
  if (shape?.instance && !pass.rules.options.schema) return convertInstance(given, shape.instance, path, tree, pass)
  if (!shape?.types.length) return given
  const { rules, issues, warnings } = pass
  const earlier = given.entries && rules.converted.get(given)
  if (earlier?.shape === shape) return earlier.result

  const reported = issues.length + warnings.length
  const node = reshape(given, shape, path, pass)
  if (!node.entries || !shape.types.includes(node.isArray() ? 'array' : 'object')) {
    return convertScalar(node, shape, path, tree, pass)
  }
  const result = convertChildren(node, shape, path, tree, pass)
  if (result.kind === 'map') fillSection(result, shape, path, tree, pass)
  if (reported === issues.length + warnings.length) rules.converted.set(given, { shape, result })
  return result
}

/** Gives the values of the subtree at `start` their declared types. */
export function convert(tree: ConfigNode, pass: Pass, start: KeyPath = []): ConfigNode {
  return convertNode(tree.get(start) as ConfigNode, shapeAt(pass.rules.shape, start), start, tree, pass)
}
