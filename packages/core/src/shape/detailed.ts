import type { Shape } from '../kernel/shape.js'

/** A choice between two shapes that the data makes, as `if`, `then` and `else` do. */
interface Condition {
  readonly when: DetailedShape
  /** `when` says all that the test does. Otherwise data that fits it may still fail the test. */
  readonly isExact: boolean
  readonly met: DetailedShape
  readonly unmet: DetailedShape
}

/**
 * A shape with what conversion needs besides. A schema is read in two ways. Its flat shape takes in every variant of
 * a union, and is what sources bind to and help lists. Its exact shape keeps the variants apart.
 */
export interface DetailedShape extends Shape {
  readonly fields?: ReadonlyMap<string, DetailedShape>
  readonly items?: DetailedShape
  /** The shape under a key that is not one of `fields`, where that depends on the key. */
  readonly childOf?: (key: string) => DetailedShape | undefined
  /** The schema itself refuses other keys than `fields`. */
  readonly strict?: boolean
  /** The schema reads text for itself, as a preprocessor does. */
  readonly takesText?: boolean
  /** The schema accepts whatever it is given, and falls back on this value or coerces. */
  readonly lenient?: { readonly coerces?: boolean; readonly fallback?: unknown }
  /** The schema's output here is not of the type of its input. */
  readonly transforms?: boolean
  /** zod's own default, which is of the output's type. Its JSON Schema has none beside a transform, and mangles an instance. */
  readonly outputDefault?: unknown
  /** The default is stated behind a reference. */
  readonly hasReferredDefault?: boolean
  /** In an exact shape: the flat shape of the same value. */
  readonly flat?: () => DetailedShape
  /** In an exact shape: the variants of a union, each with all else that is declared here. */
  readonly variants?: () => readonly DetailedShape[]
  readonly condition?: () => Condition
}
