import { isSecretName, type LoadContext, type Shape, type Variables } from '@varve/core'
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
import { keyId, shapeFor } from './declared.js'
import { CONVERSIONS, dashed, type Flag, typeOf } from './flags.js'
import type { Parsed, Typed } from './parse.js'

/** Environment variables by name. */
export type Environment = Readonly<Record<string, string | undefined>>

type Entry = [KeyPath, ConfigNode]

/** Returns whether a flag's text is secret, for an error about it. */
type IsSecret = (text: string) => boolean

function secretAt(id: string, { isSecret }: LoadContext): IsSecret {
  return (text) => isSecret?.(id.split('.'), text) ?? false
}

/** The value of one use. A declared key's type is left to the kernel. */
function leafOf(
  { name, source, text, flag, isBare, variable }: Typed,
  shape: Shape | undefined,
  isSecret: IsSecret,
): ConfigNode {
  const leaf = variable?.derive('leaf', text, text) ?? new ConfigNode('leaf', { name: source }, 0, 0, text, text)
  const isOwnType = !shape?.types.length || flag?.type === 'duration' || flag?.type === 'bytes'
  const type = flag && isOwnType ? typeOf(flag) : undefined
  if (type) {
    const secret = shape?.secret || isSecretName(name) || isSecret(text)
    return leaf.derive('leaf', CONVERSIONS[type](leaf.clone().hint({ secret })))
  }
  return isBare && shape?.types.includes('boolean') ? leaf.derive('leaf', text === 'true') : leaf
}

/** With `splits`, each use may itself be a list, such as `a,b`. */
function listOf(leaves: readonly ConfigNode[], splits: boolean): ConfigNode {
  const items = splits ? leaves.flatMap((leaf) => parseCollection(leaf, 'array')?.children() ?? leaf) : leaves
  const list = (leaves.at(-1) as ConfigNode).derive('array')
  for (const [index, item] of items.entries()) list.setChild(String(index), item)
  return list
}

/** Merges the uses into a map. If one is no map, it gives that use for the kernel to refuse or, without `mustBeMap`, the last. */
function mapOf(leaves: readonly ConfigNode[], mustBeMap: boolean): ConfigNode {
  const last = leaves.at(-1) as ConfigNode
  const map = last.derive('map')
  for (const leaf of leaves) {
    const entries = parseCollection(leaf, 'map')?.entries
    if (!entries) return mustBeMap ? leaf : last
    for (const [key, child] of entries) map.setChild(key, child)
  }
  return map
}

/** The value that the uses of the flags for one key come to. Repeats add up for a list or map; otherwise the last wins. */
function combine(uses: readonly Typed[], shape: Shape | undefined, isSecret: IsSecret): ConfigNode {
  const leaves = uses.map((use) => leafOf(use, shape, isSecret))
  const last = leaves.at(-1) as ConfigNode
  const types = shape?.types ?? []
  const isMultiple = uses.at(-1)?.flag?.multiple
  if (leaves.length === 1 && !isMultiple) return last
  if (types.includes('array')) return listOf(leaves, true)
  if (types.includes('object')) return mapOf(leaves, types.length === 1)
  return isMultiple ? listOf(leaves, false) : last
}

/** A listed flag's value from the command line, or else from its variables. */
export function listedValue(
  flag: Flag,
  { typed }: Parsed,
  variables: Variables,
  shape?: Shape,
  isSecret: IsSecret = () => false,
): ConfigNode | undefined {
  const uses = typed.filter((use) => use.flag === flag)
  const variable = flag.envVars?.map((name) => variables.get(name)).find((each) => each?.text)
  if (uses.length > 0) return combine(uses, shape, isSecret)
  if (!variable?.text) return undefined
  const texts = flag.multiple ? variable.text.split(',') : [variable.text]
  const given = texts.map((text) => ({ name: flag.name, source: variable.source ?? '', text, flag, variable }))
  const value = combine(given, shape, (text) => variable.hints?.secret || isSecret(text))
  // The flag has given it its type, so nothing may be guessed about it as about a variable.
  return value.hint({ ...variable.hints, variable: undefined })
}

/** An entry for a flag that the program listed. Under a schema, one that fits no key is the program's own business. */
export function listedEntry({ name, key }: Flag, node: ConfigNode, { shape, delimiter }: LoadContext): Entry[] {
  if (key) return [[splitPath(key, delimiter), node]]
  if (key === false || (shape?.closed && !shapeFor(name, shape))) return []
  return [[name.split('.'), node.hint({ loose: true })]]
}

/** The name by which a flag sets a key. */
export function targetOf(flag: Flag, delimiter: string): string {
  return flag.key ? splitPath(flag.key, delimiter).join('.') : flag.name
}

/** The typed flags by the key that they set, so that `--http.port` and a listed `-p` for it are repeats of one flag. */
export function usesByKey({ typed }: Parsed, { shape, delimiter }: LoadContext): Map<string, Typed[]> {
  const groups = new Map<string, Typed[]>()
  for (const use of typed) {
    if (use.flag?.key === false) continue
    const id = keyId(use.flag ? targetOf(use.flag, delimiter) : use.name, shape)
    groups.set(id, [...(groups.get(id) ?? []), use])
  }
  return groups
}

function typedEntries(id: string, uses: readonly Typed[], context: LoadContext): Entry[] {
  const { name, flag, ifUnknown } = uses.at(-1) as Typed
  const value = combine(uses, shapeFor(id, context.shape), secretAt(id, context))
  return flag ? listedEntry(flag, value, context) : [[name.split('.'), value.hint({ loose: true, ifUnknown })]]
}

export function toLayer(
  parsed: Parsed,
  variables: Variables,
  useDefaults: boolean | undefined,
  context: LoadContext,
): ConfigNode {
  const { shape, delimiter, limits } = context
  const issues: Issue[] = [...parsed.issues]
  const entries: Entry[] = []
  const add = (make: () => Entry[]): void => {
    try {
      entries.push(...make())
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      issues.push(...error.issues)
    }
  }

  const groups = usesByKey(parsed, context)
  for (const flag of parsed.flags) {
    const target = targetOf(flag, delimiter)
    const id = keyId(target, shape)
    const uses = flag.key === false ? undefined : groups.get(id)
    // A flag with no key is still converted, so that a bad value is refused.
    add(() => {
      if (uses) return []
      const given = listedValue(
        flag,
        parsed,
        variables,
        flag.key === false ? undefined : shapeFor(target, shape),
        secretAt(id, context),
      )
      const fallback =
        useDefaults && flag.default !== undefined
          ? fromPlain(flag.default, { name: `${dashed(flag.name)} (default)` })
          : undefined
      const node = given ?? fallback
      return node ? listedEntry(flag, node, context) : []
    })
  }
  for (const [id, uses] of groups) add(() => typedEntries(id, uses, context))
  if (issues.length > 0) throw new ConfigError(issues)
  return nest(entries, {}, limits)
}
