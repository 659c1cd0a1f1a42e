import {
  type ConfigNode,
  type Conversion,
  createIssue,
  describeValue,
  type Issue,
  type KeyPath,
  toBigInt,
  toBool,
  toBytes,
  toDate,
  toDuration,
  toFloat,
  toInt,
  toList,
  toMap,
  toText,
} from '@varve/tree'
import { collect } from '../kernel/issues.js'
import type { Shape, ValueType } from '../kernel/shape.js'
import { isSecret } from '../secrecy/classify.js'
import type { Pass } from './pass.js'
import type { Rules } from './rules.js'

/** In the order that a union tries them. */
const CONVERSIONS: readonly (readonly [ValueType, Conversion<unknown>])[] = [
  ['integer', toInt],
  ['number', toFloat],
  ['bigint', toBigInt],
  ['boolean', toBool],
  ['duration', toDuration],
  ['bytes', toBytes],
  ['date', toDate],
  ['string', toText],
  ['array', (node, path) => toList(node, undefined, path)],
  ['object', (node, path) => toMap(node, undefined, path)],
]

function hasDeclaredType({ kind, value }: ConfigNode, { types, choices }: Shape): boolean {
  if (kind !== 'leaf') return false
  if (value === null) return true
  if (Number.isSafeInteger(value) && types.includes('integer')) return true
  if (typeof value === 'string' && choices && !choices.includes(value)) return false
  return types.includes(typeof value as ValueType)
}

/** The first conversion that works, or undefined with the reasons in `failures`. */
function firstReading(node: ConfigNode, shape: Shape, name: string, rules: Rules, failures: Issue[]): unknown {
  for (const [type, conversion] of CONVERSIONS) {
    if (!shape.types.includes(type)) continue
    const value = collect(failures, () => conversion(node, name))
    if (value !== undefined) return value
    // It is for the schema to say whether an integer past 2^53 is allowed.
    const isNumeric = type === 'integer' || type === 'number'
    if (isNumeric && rules.options.schema && failures[0]?.code === 'overflow') {
      const big = collect([], () => toBigInt(node))
      if (big !== undefined) return big
    }
  }
  return undefined
}

/** Converts a value that is not the map or list that is declared. If it cannot, it reports that and keeps the value. */
export function convertScalar(node: ConfigNode, shape: Shape, path: KeyPath, tree: ConfigNode, pass: Pass): ConfigNode {
  const { types, expected } = shape
  if (hasDeclaredType(node, shape)) return node
  if (node.value === 'null' && types.includes('null')) return node.derive('leaf', null).hint(node.hints)

  const name = path.join(pass.rules.delimiter)
  const marked = isSecret(tree, path, pass.rules) ? node.clone().hint({ secret: true }) : node
  const failures: Issue[] = []
  const value = firstReading(marked, shape, name, pass.rules, failures)
  if (value !== undefined) {
    const text = typeof node.value === 'string' ? node.value : node.text
    return node.derive('leaf', value, text).hint(node.hints)
  }

  const [failure] = failures
  if (!failure) return node
  const isOneScalar = types.length === 1 && !types.includes('array') && !types.includes('object')
  const reason = `expected ${expected}, found ${describeValue(marked)}`
  pass.issues.push(expected && isOneScalar ? createIssue(failure.code, reason, name, node.origin) : failure)
  return node
}
