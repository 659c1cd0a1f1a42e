import { isSecretName, type LoadContext, type Shape } from '@varve/core'
import {
  ConfigError,
  ConfigNode,
  fromPlain,
  type Issue,
  type KeyPath,
  nest,
  parseCollection,
  splitPath,
} from '@varve/tree'
import { shapeFor } from './declared.js'
import { CONVERSIONS, dashed, type Flag, typeOf } from './flags.js'
import type { Parsed, Typed } from './parse.js'

export type Environment = Readonly<Record<string, string | undefined>>

/** The value that the uses of one flag add up to. A declared key's type is left to the kernel. */
function combine(uses: readonly Typed[], shape: Shape | undefined): ConfigNode {
  const { flag, name } = uses[0] as Typed
  const type = flag && (!shape?.types.length || /duration|bytes/.test(`${flag.type}`)) ? typeOf(flag) : undefined
  const leaves = uses.map(({ source, text }) => {
    const leaf = new ConfigNode('leaf', { name: source }, 0, 0, text, text)
    if (!type) return leaf
    const value = CONVERSIONS[type](leaf.clone().hint({ secret: shape?.secret || isSecretName(name) }))
    return leaf.derive('leaf', value)
  })
  const last = leaves.at(-1) as ConfigNode
  const kind = shape?.types.includes('array') ? 'array' : shape?.types.includes('object') ? 'map' : undefined
  if (!flag?.multiple && (!kind || leaves.length < 2)) return last
  const all = last.derive(kind ?? 'array')
  for (const leaf of leaves) {
    const parts = kind && parseCollection(leaf, kind)
    if (kind === 'map' && !parts) return leaf
    for (const [key, child] of parts?.entries ?? [['', leaf] as const])
      all.setChild(kind === 'map' ? key : `${all.entries?.size}`, child)
  }
  return all
}

/** A listed flag's value from the command line, or else from its variables. */
export function listedValue(flag: Flag, { typed }: Parsed, env: Environment, shape?: Shape): ConfigNode | undefined {
  const uses = typed.filter((use) => use.flag === flag)
  const variable = flag.envVars?.find((name) => env[name])
  if (!uses.length && variable) {
    const texts = flag.multiple ? (env[variable] as string).split(',') : [env[variable] as string]
    uses.push(...texts.map((text) => ({ name: flag.name, source: variable, text, flag })))
  }
  return uses.length ? combine(uses, shape) : undefined
}

/** An entry for a flag that the program listed. Under a schema, one that fits no key is the program's own business. */
export function listedEntry(
  { name, key }: Flag,
  node: ConfigNode,
  { shape, delimiter }: LoadContext,
): [KeyPath, ConfigNode][] {
  if (key) return [[splitPath(key, delimiter), node]]
  return key === false || (shape?.closed && !shapeFor(name, shape))
    ? []
    : [[name.split('.'), node.hint({ loose: true })]]
}

export function toLayer(
  parsed: Parsed,
  env: Environment,
  useDefaults: boolean | undefined,
  context: LoadContext,
): ConfigNode {
  const issues: Issue[] = [...parsed.issues]
  const entries: [KeyPath, ConfigNode][] = []
  for (const flag of parsed.flags) {
    try {
      const given = listedValue(
        flag,
        parsed,
        env,
        flag.key === false ? undefined : shapeFor(flag.key ?? flag.name, context.shape),
      )
      const node =
        given ??
        (useDefaults &&
          flag.default !== undefined &&
          fromPlain(flag.default, { name: `${dashed(flag.name)} (default)` }))
      if (node) entries.push(...listedEntry(flag, node, context))
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      issues.push(...error.issues)
    }
  }
  const derived = new Map<string, Typed[]>()
  for (const use of parsed.typed) if (!use.flag) derived.set(use.name, [...(derived.get(use.name) ?? []), use])
  for (const [name, uses] of derived) {
    entries.push([
      name.split('.'),
      combine(uses, shapeFor(name, context.shape)).hint({ loose: true, ifUnknown: uses[0]?.ifUnknown }),
    ])
  }
  if (issues.length) throw new ConfigError(issues)
  return nest(entries, {}, context.limits)
}
