import type { Format, ParseContext } from '@varve/core'
import { type ConfigNode, fail } from '@varve/tree'
import { json5 } from '../json5.js'
import { properties } from '../properties.js'
import { toml } from '../toml.js'
import { yaml } from '../yaml.js'

const DATE_WITH_OFFSET = /^\d{4}-\d\d-\d\d[Tt ].*(?:[Zz]|[+-]\d\d:\d\d)$/

/** In node-config, a key with nothing after it is a null like any other, and hides a map. */
function adjustYaml(node: ConfigNode): void {
  if (node.hints?.blank) node.hint({ blank: false })
}

function adjustToml(node: ConfigNode): void {
  const { value } = node
  // A string is longer in the file than its value, by its quotes.
  const isBare = typeof value === 'string' && node.end - node.start === value.length
  if (isBare && DATE_WITH_OFFSET.test(value)) node.value = new Date(value)
}

/** The value that the package `properties` makes of a text. */
function castProperty(text: string): unknown {
  if (text === '' || text === 'null') return null
  if (text === 'true' || text === 'false') return text === 'true'
  return Number.isNaN(Number(text)) ? text : Number(text)
}

function adjustProperties(node: ConfigNode): void {
  const refuse = (what: string, at: ConfigNode): never =>
    fail('unsupported', `${what} cannot be read as node-config reads it`, '', at.origin)
  // node-config takes no key for the index of a list.
  node.hints = undefined
  for (const [key, child] of node.entries ?? []) {
    if (key.startsWith('[')) refuse('a [section]', child)
    if (key.includes('.')) refuse('a key that is also the start of another', child)
    if (key.includes('${')) refuse('a reference to another property', child)
  }
  if (typeof node.value !== 'string') return
  if (node.value.includes('${')) refuse('a reference to another property', node)
  if (node.value === 'undefined') refuse('the value undefined', node)
  node.value = castProperty(node.value)
}

function adjusted(format: Format, adjust: (node: ConfigNode) => void): Format {
  const parse = (text: string, source: string, context?: ParseContext): ConfigNode => {
    const root = format.parse(text, source, context)
    root.walk(adjust)
    return root
  }
  return { name: format.name, stringify: format.stringify, parse }
}

/** The format that gives node-config's values for an extension, if there is one. */
export function formatOf(extension: string): Format | undefined {
  switch (extension) {
    case 'json':
    case 'jsonc':
    case 'json5':
      return json5
    case 'yaml':
    case 'yml':
      return adjusted(yaml, adjustYaml)
    case 'toml':
      return adjusted(toml, adjustToml)
    case 'properties':
      return adjusted(properties, adjustProperties)
    default:
      return undefined
  }
}
