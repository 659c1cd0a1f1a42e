import type { ConfigNode } from '@varve/tree'
import type { Shape, ValueType } from '../kernel/shape.js'
import type { DetailedShape } from '../shape/detailed.js'
import { isUntyped, type Reading, type Setting } from './reading.js'
import { convertedValues, hasDeclaredType, isAllowed, withValue } from './scalars.js'
import type { Variant } from './variants.js'

/** The types to try when an untyped preprocessor refuses text. */
const GUESSED_TYPES: readonly ValueType[] = ['number', 'boolean']

/** Returns whether a preprocessor wants the text as written. A schema that coerces or falls back would misread it. */
function wantsRawText(shape: DetailedShape, setting: Setting): boolean {
  if (shape.takesText) return true
  return (
    setting.takesText === true && !shape.lenient && !shape.types.includes('duration') && !shape.types.includes('bytes')
  )
}

/** The ways to understand a leaf as a scalar: as it is, if that may do, and then as each type that it converts to. */
export function scalarReadings(leaf: ConfigNode, variants: readonly Variant[], setting: Setting): Reading[] {
  const fitting = variants.find(
    ({ shape }) => isUntyped(shape) || (hasDeclaredType(leaf, shape) && isAllowed(leaf.value, shape)),
  )
  const raw = variants.find(({ shape }) => wantsRawText(shape, setting))
  const asGiven = fitting ?? raw
  const readings: Reading[] = asGiven ? [{ ...asGiven, node: leaf, isRaw: raw !== undefined }] : []
  // Only text has other readings.
  if (leaf.value === null || (fitting && typeof leaf.value !== 'string')) return readings

  const types = variants.flatMap(({ shape }) => (isUntyped(shape) && shape.takesText ? GUESSED_TYPES : shape.types))
  for (const value of convertedValues(leaf, types, true)) {
    if (asGiven && Object.is(value, leaf.value)) continue
    const variant = variants.find(
      ({ shape }) => isAllowed(value, shape) && (isUntyped(shape) || gives(shape, leaf, value)),
    )
    if (variant) readings.push({ ...variant, node: withValue(leaf, value) })
  }
  return readings
}

function gives(shape: Shape, leaf: ConfigNode, value: unknown): boolean {
  return convertedValues(leaf, shape.types, true).some((each) => each === value || typeof each === 'object')
}
