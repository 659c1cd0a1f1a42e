import { type ConfigNode, isIndex, type KeyPath } from '@varve/tree'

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

/** A declared key that holds a value rather than further keys. */
export interface DeclaredKey {
  readonly path: KeyPath
  /** The path as sources spell it. */
  readonly names: KeyPath
  readonly shape: Shape
  /** It has no default, and neither it nor a section above it is optional. */
  readonly required: boolean
}

/** The shape under one key. */
export function childShape(shape: Shape | undefined, key: string): Shape | undefined {
  return shape?.fields?.get(key) ?? (isIndex(key) || shape?.types.includes('object') ? shape?.items : undefined)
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

/** Lists the declared keys in order. A recursive section is listed as one key where it repeats. */
export function declaredKeys(shape: Shape): DeclaredKey[] {
  const visit = (section: Shape, parent: Omit<DeclaredKey, 'shape'>, above: readonly Shape[]): DeclaredKey[] =>
    [...(section.fields ?? [])].flatMap(([key, field]) => {
      const here = {
        path: [...parent.path, key],
        names: [...parent.names, field.name ?? key],
        required: parent.required && !!field.required && field.default === undefined,
      }
      return field.fields?.size && !above.includes(field)
        ? visit(field, here, [...above, field])
        : [{ ...here, shape: field }]
    })
  return visit(shape, { path: [], names: [], required: true }, [shape])
}
