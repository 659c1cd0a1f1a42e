import { type ConfigNode, isIndex } from '@varve/tree'

/** A type that text can be converted to. */
export type ValueType =
  'string' | 'number' | 'integer' | 'bigint' | 'boolean' | 'null' | 'array' | 'object' | 'duration' | 'bytes' | 'date'

/** What is declared about one key. The shape of a recursive schema has cycles. */
export interface Shape {
  /** The types that it may have; none means any. */
  readonly types: readonly ValueType[]
  /** The declared keys of a map. */
  readonly fields?: ReadonlyMap<string, Shape>
  /** The items of an array, or the values under a map's other keys. */
  readonly items?: Shape
  /** The first items of a tuple. */
  readonly positions?: readonly Shape[]
  /** Keys other than `fields` are unknown. */
  readonly closed?: boolean
  readonly required?: boolean
  readonly default?: unknown
  /** The only values allowed. */
  readonly choices?: readonly unknown[]
  readonly description?: string
  /** What sources call this key, if not the key itself. */
  readonly name?: string
  /** The type in words, such as "a port from 0 to 65535". */
  readonly expected?: string
  readonly secret?: boolean
  readonly deprecated?: boolean
}

/** The shape under one key. */
export function childShape(shape: Shape | undefined, key: string): Shape | undefined {
  return (
    shape?.fields?.get(key) ??
    shape?.positions?.[+key] ??
    (isIndex(key) || shape?.types.includes('object') ? shape?.items : undefined)
  )
}

/** The types that a tree of defaults declares. */
export function shapeOfDefaults(node: ConfigNode): Shape {
  const { value } = node
  if (node.kind === 'map') {
    const fields = new Map(node.childKeys().map((key) => [key, shapeOfDefaults(node.child(key) as ConfigNode)]))
    return { types: ['object'], fields }
  }
  if (node.isArray()) {
    const items = node.children().map(shapeOfDefaults)
    return {
      types: ['array'],
      items: items.every(({ types }) => types[0] === items[0]?.types[0]) ? items[0] : undefined,
    }
  }
  const type = value instanceof Date ? 'date' : typeof value
  return { types: /^(str|n|b|d)/.test(type) ? [type as ValueType] : [] }
}
