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
  /** Whether keys other than `fields` are unknown. */
  readonly closed?: boolean
  /** Whether the schema lists this key as required in its section. */
  readonly required?: boolean
  /** The schema's default for this key. */
  readonly default?: unknown
  /** The only values allowed. */
  readonly choices?: readonly unknown[]
  /** The schema's description of this key. */
  readonly description?: string
  /** What sources call this key, if not the key itself. */
  readonly name?: string
  /** The type in words, such as "a port from 0 to 65535". */
  readonly expected?: string
  /** Whether the schema declares this key, and all under it, as secret. */
  readonly secret?: boolean
  /** Whether the schema marks this key as deprecated. */
  readonly deprecated?: boolean
  /** @internal The default, where it is an instance of a class or a function. */
  readonly instance?: object
}
