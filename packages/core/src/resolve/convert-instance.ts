import { type ConfigNode, createIssue, describeValue, type KeyPath } from '@varve/tree'
import { markedForMessages } from '../secrecy/redact.js'
import { isBuiltIn } from '../shape/built-ins.js'
import type { Conversion } from './conversion.js'

/** Keeps a value that is of the class that its default declares. A URL is also made from text; all else is refused. */
export function convertInstance(
  node: ConfigNode,
  sample: object,
  path: KeyPath,
  { tree, rules, issues }: Conversion,
): ConfigNode {
  const { value } = node
  const { name } = sample.constructor
  if (value === null || value instanceof sample.constructor) return node
  if (name !== 'Object' && isBuiltIn(value, name) && isBuiltIn(sample, name)) return node
  if (typeof value === 'function' && typeof sample === 'function') return node
  if (name === 'URL' && typeof value === 'string' && URL.canParse(value)) {
    return node.derive('leaf', new URL(value), value).hint(node.hints)
  }
  const expected = name === 'URL' ? 'a URL such as https://example.com' : `an instance of ${name}, as its default is`
  const found = describeValue(markedForMessages(node, path, tree, rules))
  issues.push(
    createIssue('invalid_value', `expected ${expected}, found ${found}`, path.join(rules.delimiter), node.origin),
  )
  return node
}
