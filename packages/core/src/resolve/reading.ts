import type { ConfigNode } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import type { DetailedShape } from '../shape/detailed.js'
import type { Variant } from './variants.js'

/** One way to understand a value. */
export interface Reading extends Variant {
  /** The value as the type that the variant declares. What is inside a map or list is not converted yet. */
  readonly node: ConfigNode
  /** The default that fills in the keys or items which the value lacks. */
  readonly fallback?: ConfigNode
  /** The schema is left to read this text. */
  readonly isRaw?: boolean
  /** Another variant fits the data's keys as well, so only the schema can tell which of them it is. */
  readonly isTied?: boolean
  /** For a map: the keys that other variants, which the data has not ruled out, declare. */
  readonly rivalKeys?: ReadonlySet<string>
}

/** What the sections above a value mean for it. */
export interface Setting {
  readonly hasSchema: boolean
  /** A preprocessor of a section gets all the text in it. */
  readonly takesText?: boolean
  /** The schema may accept what does not convert. */
  readonly isLenient?: boolean
  /** It lies in a variant that may be the wrong one, whose defaults must not fill in for another's. */
  readonly isUnsure?: boolean
  /** This value's part of the default of a section above. */
  readonly fallback?: ConfigNode
}

/** Returns whether the schema replaces an invalid value with a fallback, as zod's `catch` does. */
export function hasFallback({ lenient }: DetailedShape): boolean {
  return lenient !== undefined && !lenient.coerces
}

/** What the sections down to a reading mean for the value under one of its keys. */
export function settingUnder({ shape, fallback, isGuess, isTied }: Reading, key: string, setting: Setting): Setting {
  return {
    hasSchema: setting.hasSchema,
    takesText: setting.takesText || shape.takesText,
    isLenient: setting.isLenient || isGuess || hasFallback(shape),
    isUnsure: setting.isUnsure || isTied,
    fallback: shape.fields?.has(key) ? fallback?.child(key) : undefined,
  }
}

export function isUntyped({ types, choices }: Shape): boolean {
  return types.length === 0 && !choices
}
