import type { ConfigNode, KeyPath } from '@varve/tree'
import { markedForMessages } from '../secrecy/redact.js'
import type { DetailedShape } from '../shape/detailed.js'
import type { Conversion } from './conversion.js'
import { conversionFailure, convertedValues, hasDeclaredType, hasOwnType, withValue } from './scalars.js'
import { serviceLinkFailure } from './service-links.js'

/** Keeps a value that does not fit its shape, and reports why, unless the schema may still accept it. */
export function keepUnconverted(
  node: ConfigNode,
  shape: DetailedShape,
  path: KeyPath,
  { tree, rules, issues, misfits }: Conversion,
  mayBeAccepted = false,
): ConfigNode {
  if (node.value === null) return node
  const hasSchema = rules.options.schema !== undefined
  const flat: DetailedShape = shape.flat?.() ?? shape
  // Leave it to the schema to refuse a value that has a declared type, but is not among the listed values.
  const [unlisted] = node.entries ? [] : convertedValues(node, flat.types, hasSchema)
  if (unlisted !== undefined) return hasDeclaredType(node, flat) ? node : withValue(node, unlisted)
  if (mayBeAccepted) return node

  const name = path.join(rules.delimiter)
  const marked = markedForMessages(node, path, tree, rules)
  const issue = conversionFailure(marked, flat, name)
  if (!issue) return node
  // The schema judges typed data, except for the types that only Varve converts.
  const isText = typeof node.value === 'string'
  const isLeftToSchema = !isText && (shape.lenient || (node.text === undefined && !hasOwnType(flat)))
  if (isLeftToSchema && hasSchema && !rules.isUndescribed) misfits.push({ path, issue })
  else issues.push(serviceLinkFailure(marked, flat, name) ?? issue)
  return node
}
