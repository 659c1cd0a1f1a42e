import { isSecretName, type LoadContext } from '@varve/core'
import { type ConfigNode, checkEveryNode, fail, fromPlain, isPlainObject, type KeyPath, type Limits } from '@varve/tree'
import type { ValueParseContext } from '../formats/shared/reader.js'
import { json5 } from '../json5.js'
import { yaml } from '../yaml.js'
import { formatOf } from './formats.js'
import { argument, type Process } from './settings.js'

/** node-config reads all but `true` as false, which is right only for these. */
const FALSE_WORDS = ['false', '0', 'no', 'off']

function parseOverride(text: string, name: string, limits: Limits): ConfigNode {
  const origin = { provider: '', source: name }
  let values: unknown
  try {
    values = JSON.parse(text)
  } catch {
    fail('syntax', 'expected JSON', '', origin)
  }
  if (!isPlainObject(values)) fail('root_not_map', 'expected a JSON object', '', origin)
  return fromPlain(values, { name }, limits)
}

/** The layers of the variable `NODE_CONFIG` and of the argument `--NODE_CONFIG`. */
export function overrideLayers(given: Process, limits: Limits): ConfigNode[] {
  const texts = {
    NODE_CONFIG: given.variables.get('NODE_CONFIG')?.text,
    '--NODE_CONFIG': argument(given, 'NODE_CONFIG'),
  }
  return Object.entries(texts).flatMap(([name, text]) => (text ? [parseOverride(text, name, limits)] : []))
}

/** Parses a variable's text. Unlike a file, JSON or YAML may hold a list or a scalar here. */
function parseAs(format: string, text: string, name: string, context: LoadContext): ConfigNode | undefined {
  const forValue: ValueParseContext = { ...context, allowsAnyRoot: true }
  if (['json', 'jsonc', 'json5'].includes(format)) return json5.parse(text, name, forValue)
  if (['yaml', 'yml'].includes(format)) return yaml.parse(text, name, forValue)
  return formatOf(format)?.parse(text, name, context)
}

function formatted(leaf: ConfigNode, format: ConfigNode | undefined, path: KeyPath, context: LoadContext): ConfigNode {
  const text = String(leaf.value)
  const key = path.join('.')
  if (format?.value === 'number') {
    if (!text.trim() || Number.isNaN(Number(text))) fail('not_a_number', 'expected a number', key, leaf.origin)
    return leaf.derive('leaf', Number(text), text)
  }
  if (format?.value === 'boolean') {
    const isClear = text === 'true' || FALSE_WORDS.includes(text.toLowerCase())
    if (!isClear) fail('not_a_boolean', 'expected true or false', key, leaf.origin)
    return leaf.derive('leaf', text === 'true', text)
  }
  const parsed = parseAs(String(format?.value), text, leaf.source as string, context)
  const reason = `expected the __format of ${leaf.source} to be boolean, number, json, jsonc, json5, yaml, yml, toml or properties`
  if (!parsed) fail('unsupported', reason, key, format?.origin ?? leaf.origin)
  parsed.walk((node) => {
    Object.assign(node, { from: leaf.from, start: leaf.start, end: leaf.end })
    if (node.hints?.blank) node.hint({ blank: false })
  })
  return parsed
}

/** The layer that a `custom-environment-variables` file makes of the variables. */
export function variableLayer(map: ConfigNode, { variables }: Process, context: LoadContext): ConfigNode {
  const layer = map.derive('map')
  checkEveryNode(map, (node, path) => {
    // The members of a description are read with it.
    const isMember = path.some((_, depth) => map.get(path.slice(0, depth))?.hasChild('__name'))
    if (isMember || (node.kind === 'map' && !node.hasChild('__name'))) return
    const name = (node.child('__name') ?? node).value
    if (typeof name !== 'string' || path.length === 0) {
      fail('not_a_string', "expected a variable's name, or a map", path.join('.'), node.origin)
    }
    const variable = variables.get(name)
    if (!variable?.text) return

    const leaf = variable.derive('leaf', variable.text, variable.text)
    if (node.entries && !node.hasChild('__format')) {
      fail('unsupported', 'expected a __format beside __name', path.join('.'), node.origin)
    }
    const value = node.entries ? formatted(leaf, node.child('__format'), path, context) : leaf
    // node-config gives the text as it is, so nothing may be guessed about it as about a variable.
    value.hint({ ...variable.hints, variable: undefined })
    if (isSecretName(name) && typeof value.value !== 'boolean') value.hint({ secret: true })
    if (value.value !== null) layer.set(path, value)
  })
  return layer
}
