import { SCALAR_CONVERSIONS } from '@varve/shared'
import {
  type ConfigNode,
  type Conversion,
  createIssue,
  describeValue,
  type Issue,
  toBigInt,
  toList,
  toMap,
} from '@varve/tree'
import { collect } from '../kernel/issues.js'
import type { Shape, ValueType } from '../kernel/shape.js'
import { isScalar } from '../shape/navigate.js'

/** In the order that a union tries them. */
const CONVERSIONS: readonly (readonly [ValueType, Conversion<unknown>])[] = SCALAR_CONVERSIONS

/** These only ever fail here, since text that is a list or map has been read as one already. */
const COLLECTION_CONVERSIONS: typeof CONVERSIONS = [
  ['array', (node, path) => toList(node, undefined, path)],
  ['object', (node, path) => toMap(node, undefined, path)],
]

/** Returns whether a shape has a type that Varve converts to, and that JSON Schema lacks. */
export function hasOwnType({ types }: Shape): boolean {
  return types.includes('duration') || types.includes('bytes') || types.includes('date')
}

export function isAllowed(value: unknown, { choices }: Shape): boolean {
  // A listed map, list or date is for the schema to compare.
  return !choices || choices.includes(value) || (typeof value === 'object' && value !== null)
}

/** Returns whether a leaf is of a declared type as it is. */
export function hasDeclaredType({ kind, value }: ConfigNode, { types }: Shape): boolean {
  if (kind !== 'leaf') return false
  if (value === null) return types.includes('null')
  if (Number.isSafeInteger(value) && types.includes('integer')) return true
  return types.includes(typeof value as ValueType)
}

function convertTo(type: ValueType, conversion: Conversion<unknown>, node: ConfigNode, allowsBigInt: boolean): unknown {
  const failures: Issue[] = []
  const value = collect(failures, () => conversion(node))
  const isTooBig = (type === 'integer' || type === 'number') && failures[0]?.code === 'overflow'
  return isTooBig && allowsBigInt ? collect([], () => toBigInt(node)) : value
}

/** Each value that a leaf converts to for one of the types. It is for a schema to say whether it takes a bigint. */
export function convertedValues(node: ConfigNode, types: readonly ValueType[], hasSchema: boolean): unknown[] {
  const values: unknown[] = node.value === 'null' && types.includes('null') ? [null] : []
  for (const [type, conversion] of CONVERSIONS) {
    const value = types.includes(type) ? convertTo(type, conversion, node, hasSchema) : undefined
    if (value !== undefined && !values.includes(value)) values.push(value)
  }
  return values
}

/** A leaf with a converted value, which remembers its text. */
export function withValue(node: ConfigNode, value: unknown): ConfigNode {
  if (Object.is(value, node.value)) return node
  const text = typeof node.value === 'string' ? node.value : node.text
  return node.derive('leaf', value, value === null ? undefined : text).hint(node.hints)
}

/** A leaf as the one type that a shape declares, if it converts to an allowed value. */
export function asScalar(leaf: ConfigNode, shape: Shape, hasSchema: boolean): ConfigNode | undefined {
  const [value] = leaf.value === null ? [] : convertedValues(leaf, shape.types, hasSchema)
  return value !== undefined && isAllowed(value, shape) ? withValue(leaf, value) : undefined
}

/** Why a node converts to none of the declared types, if any of them has a conversion. */
export function conversionFailure(node: ConfigNode, shape: Shape, name: string): Issue | undefined {
  const { types, expected } = shape
  const failures: Issue[] = []
  for (const [type, conversion] of [...CONVERSIONS, ...COLLECTION_CONVERSIONS]) {
    if (types.includes(type)) collect(failures, () => conversion(node, name))
  }
  const [failure] = failures
  const isOneScalar = types.length === 1 && isScalar(shape)
  if (!failure || !expected || !isOneScalar) return failure
  return createIssue(failure.code, `expected ${expected}, found ${describeValue(node)}`, name, node.origin)
}
