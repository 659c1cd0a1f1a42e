import { type ConfigNode, fromPlain, toPlain } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { holdsSecret } from '../secrecy/redact.js'
import { type DeclaredKey, declaredKeys } from '../shape/declared-keys.js'
import { firstInputs } from './inputs.js'
import type { Declarations } from './options.js'

/** A declared key, as help and docs may print it. */
export interface DescribedKey extends DeclaredKey {
  /** The type in a word or two, such as `port` or `list of string`. */
  readonly type: string
  /** Whether the key is secret, or its default holds a secret. */
  readonly secret: boolean
  /** The default value, or undefined if there is none or it is secret. */
  readonly default: unknown
}

function typeName({ types, choices, expected, items }: Shape, nested = false): string {
  if (choices && types.length < 2) return choices.join(' | ')
  const [, noun] = /^an? (port|URL|path)\b/.exec(expected ?? '') ?? []
  if (noun) return noun
  const ofItems = items?.types.length && !nested ? ` of ${typeName(items, true)}` : ''
  const names = types.map((type) => {
    if (type === 'array') return `list${ofItems}`
    return type === 'object' ? `map${ofItems}` : type
  })
  return names.join(' | ') || 'any'
}

/** A key's default: from the `defaults` option, or else from the outermost declaration that gives one. */
function defaultOf({ path, sections, shape }: DeclaredKey, defaults: ConfigNode): ConfigNode | undefined {
  const declared = [...sections, shape].map((each, depth) => fromPlain(each.default).get(path.slice(depth + 1)))
  return [defaults.get(path), ...declared].find((node) => node?.entries || node?.value !== undefined)
}

/** Describes every key that a schema or defaults declare, for help and generated docs. */
export function describeKeys({ schema, defaults, secrets, notSecret, delimiter }: Declarations): DescribedKey[] {
  const { rules, defaults: layer } = firstInputs({ schema, defaults, secrets, notSecret, delimiter })
  return declaredKeys(rules.shape).map((key) => {
    const node = defaultOf(key, layer.tree)
    const isSwitchKey = key.shape.types.length === 1 && key.shape.types[0] === 'boolean'
    const secret =
      rules.secret(key.path, isSwitchKey ? false : undefined) ||
      (node !== undefined && holdsSecret(node, key.path, layer.tree, rules))
    return {
      ...key,
      required: key.required && !node,
      type: typeName(key.shape),
      secret,
      default: node && !secret ? toPlain(node) : undefined,
    }
  })
}
