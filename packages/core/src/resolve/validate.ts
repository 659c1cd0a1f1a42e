import { type ConfigNode, createIssue, describeValue, fromPlain, type Issue, type KeyPath, toPlain } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import type { Slot } from '../kernel/slot.js'
import { isSecret, refusal, scrubber } from '../secrecy/redact.js'
import { childShape, type Shape } from '../shape/shape.js'
import type { SchemaContext, SchemaIssue } from '../shape/standard-schema.js'
import { SCHEMA_DEFAULTS } from './convert.js'
import type { Rules } from './rules.js'

/** Says every way to supply a missing key, highest layer first. */
export function missing(path: KeyPath, slots: readonly Slot[], rules: Rules): Issue {
  let shape: Shape | undefined = rules.shape
  const names = path.map((key) => {
    shape = childShape(shape, key)
    return shape?.name ?? key
  })
  const ways = slots.flatMap(({ provider }) => provider.spell?.(names) ?? []).reverse()
  if (ways[1]) ways.push(`or ${ways.pop()}`)
  const how = ways[0] ? `; set ${ways.join(ways[2] ? ', ' : ' ')}` : ''
  return createIssue('missing', `missing${how}`, path.join(rules.delimiter))
}

/** Runs the schema on the subtree at `start`, and gives its output as a tree that has the input's origins. */
export function validate(
  tree: ConfigNode,
  slots: readonly Slot[],
  rules: Rules,
  issues: Issue[],
  warnings: Issue[],
  start: KeyPath = [],
): Eventually<ConfigNode> {
  const { delimiter } = rules
  const { schema, unknownKeys } = rules.options
  const input = tree.get(start) as ConfigNode
  if (!schema) return input

  const report = (complaints: readonly SchemaIssue[]): void => {
    const scrub = scrubber(rules, [tree])
    const unconverted = new Set(issues.map((issue) => issue.path))
    for (const complaint of complaints) {
      const keys = Array.from(complaint.path ?? [], (key) => String((key as { key?: PropertyKey }).key ?? key))
      const path = [...start, ...keys]
      const name = path.join(delimiter)
      const node = tree.get(path)
      if (path.some((_, index) => unconverted.has(path.slice(0, index + 1).join(delimiter)))) continue
      if (!node) issues.push(missing(path, slots, rules))
      else {
        const found = describeValue(node.clone().hint({ secret: isSecret(tree, path, rules) }))
        const message = scrub(complaint.message).slice(0, 300)
        const reason = node.entries || /\(was /.test(message) ? message : `${message}, found ${found}`
        issues.push(createIssue('invalid_value', reason, name, path.length ? node.origin : undefined))
      }
    }
  }

  const adopt = (
    node: ConfigNode,
    source: ConfigNode | undefined,
    shape: Shape | undefined,
    path: KeyPath,
  ): ConfigNode => {
    const out = node.clone((child, key) =>
      // What a transform made out of a scalar comes from where the scalar did.
      adopt(child, source?.entries ? source.child(key) : source, childShape(shape, key), [...path, key]),
    )
    if (!source) return out
    Object.assign(out, { from: source.from, start: source.start, end: source.end, hints: source.hints })
    // An instance keeps the text that it was made from, by which two runs of the schema can be seen to agree.
    if (!node.entries && !source.entries && typeof node.value === 'object')
      out.text = source.text ?? String(source.value)
    else if (node.value === source.value) out.text = source.text
    if (out.kind !== 'map' || source.kind !== 'map') return out
    // Keys keep the order of the sources, not the schema's.
    for (const [key, child] of source.entries ?? []) {
      if (out.hasChild(key) || shape?.fields?.has(key)) continue
      if (unknownKeys === 'allow') out.setChild(key, child)
      else if (!schema['~standard'].jsonSchema) {
        const list = unknownKeys === 'error' ? issues : warnings
        list.push(createIssue('unknown_key', 'unknown key', [...path, key].join(delimiter), child.origin))
      }
    }
    out.reorderChildren(source.childKeys())
    return out
  }

  const varve: SchemaContext = { tree: input, delimiter, warn: (issue) => warnings.push(issue) }
  return attempt(
    () => schema['~standard'].validate(input && toPlain(input), { libraryOptions: { varve } }),
    (result) => {
      const shape = start.reduce(childShape, rules.shape)
      if (!result.issues) return adopt(fromPlain(result.value, SCHEMA_DEFAULTS, rules.limits), input, shape, start)
      report(result.issues)
      return input
    },
    (error) => {
      issues.push(...refusal(error, 'invalid_value', rules, tree))
      return input
    },
  )
}
