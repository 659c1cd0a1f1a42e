import type { ConfigNode } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import type { DetailedShape } from '../shape/detailed.js'
import type { Place } from './conversion.js'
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
  /** A preprocessor of a section gets all the text in it. */
  readonly takesText?: boolean
  /** The schema may accept what does not convert. */
  readonly isLenient?: boolean
  /** The variant may be the wrong one, so its defaults must not be filled in. */
  readonly isUnsure?: boolean
  /** This value's part of the default of a section above. */
  readonly fallback?: ConfigNode
}

/** A value's place, with what the search has decided above it. */
export interface Site extends Place, Setting {
  /** Identifies the choices that were made above it. */
  readonly above?: string
  readonly inUnion?: boolean
  /** The data fits only this variant of the nearest union. */
  readonly inSoleVariant?: boolean
  /** It belongs to a variant that was not picked, so a failure to convert it is not reported. */
  readonly isForeign?: boolean
}

/** Returns whether the schema replaces an invalid value with a fallback, as zod's `catch` does. */
export function hasFallback({ lenient }: DetailedShape): boolean {
  return lenient !== undefined && !lenient.coerces
}

/** What the sections down to a reading mean for the value under one of its keys. */
export function settingUnder({ shape, fallback, isGuess, isTied }: Reading, key: string, setting: Setting): Setting {
  return {
    takesText: setting.takesText || shape.takesText,
    isLenient: setting.isLenient || isGuess || hasFallback(shape),
    isUnsure: setting.isUnsure || isTied,
    fallback: shape.fields?.has(key) ? fallback?.child(key) : undefined,
  }
}

export function isUntyped({ types, choices }: Shape): boolean {
  return types.length === 0 && !choices
}
