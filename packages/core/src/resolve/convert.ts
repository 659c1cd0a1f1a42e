import {
  type ConfigNode,
  type Conversion,
  createIssue,
  describeValue,
  fromPlain,
  type Issue,
  isIndex,
  type KeyPath,
  merge,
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
import { spread } from '../binding/bind-keys.js'
import { nearest } from '../binding/suggest.js'
import { collect } from '../kernel/eventually.js'
import { isSecret } from '../secrecy/redact.js'
import { childShape, type Shape, type ValueType } from '../shape/shape.js'
import type { Rules } from './rules.js'

/** Where a schema's own defaults come from. */
export const SCHEMA_DEFAULTS = { provider: 'defaults', name: 'defaults' }

/** In the order that a union tries them. */
const CONVERSIONS: Record<Exclude<ValueType, 'null'>, Conversion<unknown>> = {
  integer: toInt,
  number: toFloat,
  bigint: toBigInt,
  boolean: toBool,
  duration: toDuration,
  bytes: toBytes,
  date: toDate,
  string: toText,
  array: (node, path) => toList(node, undefined, path),
  object: (node, path) => toMap(node, undefined, path),
}

/** Tells whether a section that no source mentions should be there, so that its fields' defaults apply. */
function wanted(shape: Shape, above: readonly Shape[]): boolean {
  if (!shape.fields || shape.default !== undefined || above.includes(shape)) return false
  const fields = [...shape.fields.values()]
  const filled = (field: Shape): boolean => field.default !== undefined || wanted(field, [...above, shape])
  return shape.required || (fields.some(filled) && fields.every((field) => !field.required || filled(field)))
}

/** Gives values their declared types, and deals with keys that the schema does not know. */
export function convert(
  tree: ConfigNode,
  rules: Rules,
  issues: Issue[],
  warnings: Issue[],
  start: KeyPath = [],
): ConfigNode {
  const { delimiter, converted } = rules
  const { schema, unknownKeys } = rules.options

  const scalar = (node: ConfigNode, { types, choices, expected }: Shape, path: KeyPath): ConfigNode => {
    const { value } = node
    const type = typeof value as ValueType
    const fits = types.includes(Number.isSafeInteger(value) && types.includes('integer') ? 'integer' : type)
    if (value === null || (!node.entries && fits && (!choices || type !== 'string' || choices.includes(value))))
      return node
    if (types.includes('null') && value === 'null') return node.derive('leaf', null).hint(node.hints)
    const name = path.join(delimiter)
    const marked = node.clone().hint(isSecret(tree, path, rules) ? { secret: true } : undefined)
    const failures: Issue[] = []
    for (const [each, conversion] of Object.entries(CONVERSIONS)) {
      let result = types.includes(each as ValueType) ? collect(failures, () => conversion(marked, name)) : undefined
      // It is for the schema to say whether an integer past 2^53 is allowed.
      if (schema && /^[in]/.test(each) && failures[0]?.code === 'overflow') result ??= collect([], () => toBigInt(node))
      if (result !== undefined)
        return node.derive('leaf', result, type === 'string' ? (value as string) : node.text).hint(node.hints)
    }
    const [first] = failures
    if (first) {
      issues.push(
        expected && types.length < 2 && !/array|object/.test(`${types}`)
          ? createIssue(first.code, `expected ${expected}, found ${describeValue(marked)}`, name, node.origin)
          : first,
      )
    }
    return node
  }

  const visit = (given: ConfigNode, shape: Shape | undefined, path: KeyPath): ConfigNode => {
    if (!shape?.types.length) return given
    const [knownShape, known] = (given.entries && converted.get(given)) ?? []
    if (known && knownShape === shape) return known
    const { types, fields } = shape
    const reported = issues.length + warnings.length
    const fallback = (): ConfigNode => fromPlain(shape.default ?? [], SCHEMA_DEFAULTS)
    let node = given.hints?.blank && types.includes('object') ? given.derive('map') : spread(given, shape)
    if (node.hints?.patch && types.includes('array') && node.kind === 'map' && node.childKeys().every(isIndex)) {
      // Indexes with no array below them change the schema's default, or build an array.
      const under = (child: ConfigNode): ConfigNode => node.derive('map').setChild(path.join(delimiter), child)
      node = collect(issues, () => merge(under(fallback()), under(node)))?.children()[0] ?? fallback()
    }
    if (!node.entries || !types.includes(node.isArray() ? 'array' : 'object')) return scalar(node, shape, path)

    const out = node.clone((child, key) => {
      if (!shape.closed || fields?.has(key) || unknownKeys === 'allow') {
        return visit(child, childShape(shape, key), [...path, key])
      }
      // Past a screenful, suggestions cost more than they help.
      const near = reported + issues.length + warnings.length < 200 && nearest(key, fields?.keys() ?? [])
      const hint = near ? `; did you mean ${[...path, near].join(delimiter)}?` : ''
      const list = unknownKeys === 'error' ? issues : warnings
      return void list.push(
        createIssue('unknown_key', `unknown key${hint}`, [...path, key].join(delimiter), child.origin),
      )
    })
    for (const [key, field] of (out.kind === 'map' && fields) || []) {
      if (out.hasChild(key)) continue
      const filler = shape.default ? fallback().child(key) : undefined
      if (filler) out.setChild(key, filler)
      else if (path.length < rules.limits.depth && wanted(field, [shape])) {
        out.setChild(key, visit(fromPlain({}, SCHEMA_DEFAULTS), field, [...path, key]))
      }
    }
    if (reported === issues.length + warnings.length) converted.set(given, [shape, out])
    return out
  }
  return visit(tree.get(start) as ConfigNode, start.reduce(childShape, rules.shape), start)
}
