import type { ConfigNode } from '@varve/tree'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape } from '../shape/navigate.js'
import { asCollections, asOneLeaf, overlay, withPatchApplied } from './collections.js'
import type { Conversion, Place } from './conversion.js'
import { convertInstance } from './convert-instance.js'
import { inputDefault } from './defaults.js'
import { asScalar, hasDeclaredType } from './scalars.js'
import { fillersFor } from './sections.js'
import { keepUnconverted } from './unconverted.js'
import { reportUnknownKey } from './unknown-keys.js'

/** Gives a value, and all that is under it, the declared type. */
export function convert(
  node: ConfigNode,
  shape: DetailedShape | undefined,
  place: Place,
  conversion: Conversion,
): ConfigNode {
  if (!shape) return node
  const { rules, search } = conversion
  // A default declares a class only when there is no schema.
  if (shape.instance && !rules.options.schema) return convertInstance(node, shape.instance, place.path, conversion)
  const isPlain = hasOneReading(shape)
  if (isPlain && shape.types.length === 0) return convertUntyped(node, place, conversion)
  if (isPlain && hasDeclaredType(node, shape)) return node
  if (place.isSearched) return search.convert(node, shape, place)

  // Reuse a map or list that converted with nothing to report, so that a reload skips unchanged subtrees.
  const isCached = node.entries !== undefined && !place.fallback
  const earlier = isCached ? rules.converted.get(node) : undefined
  if (earlier?.shape === shape) return earlier.result
  const before = findingCount(conversion)
  const result = isPlain ? convertPlain(node, shape, place, conversion) : search.convert(node, shape, place)
  if (isCached && findingCount(conversion) === before) rules.converted.set(node, { shape, result })
  return result
}

/** Returns whether a shape is no union, and has no condition, preprocessor, coercion or fallback. */
function hasOneReading({ types, variants, condition, takesText, lenient }: DetailedShape): boolean {
  return types.length <= 1 && !variants && !condition && !takesText && !lenient
}

function findingCount({ issues, warnings, misfits, search }: Conversion): number {
  return issues.length + warnings.length + misfits.length + search.undecidedCount()
}

/** Keeps the value. If `env` guessed it to be a boolean or a list, the schema may still want its text. */
function convertUntyped(node: ConfigNode, place: Place, { rules, search }: Conversion): ConfigNode {
  const { text, hints, value } = node
  const isGuess = hints?.variable !== undefined && text !== undefined && typeof value !== 'string'
  if (!isGuess || !rules.options.schema) return node
  return search.convertOneOf([node, node.derive('leaf', text, text).hint(hints)], undefined, place) as ConfigNode
}

/** Converts a value to its one declared type: a scalar, a section, a record or a list. */
function convertPlain(node: ConfigNode, shape: DetailedShape, place: Place, conversion: Conversion): ConfigNode {
  const leaf = asOneLeaf(node)
  const scalar = leaf && asScalar(leaf, shape, conversion.rules.options.schema !== undefined)
  if (scalar) return scalar
  const [collection] = asCollections(node, leaf, shape)
  if (!collection) return keepUnconverted(node, shape, place.path, conversion)

  const fallback = overlay(inputDefault(shape), place.fallback)
  const placeOf = (key: string): Place => ({
    path: [...place.path, key],
    fallback: shape.fields?.has(key) ? fallback?.child(key) : undefined,
  })
  const result = withPatchApplied(collection, shape, fallback, place.path, conversion).clone((child, key) =>
    convertChild(child, collection, shape, placeOf(key), conversion),
  )
  addMissingKeys(result, shape, placeOf, conversion)
  return result
}

/** Converts one entry of `parent`, whose shape is `shape`. An unknown key is reported and left out. */
export function convertChild(
  child: ConfigNode,
  parent: ConfigNode,
  shape: DetailedShape,
  place: Place,
  conversion: Conversion,
): ConfigNode | undefined {
  const key = place.path.at(-1) as string
  const isKnown = !shape.closed || shape.fields?.has(key) || parent.isArray()
  if (isKnown || conversion.rules.unknownKeys === 'allow') {
    return convert(child, childShape(shape, key), place, conversion)
  }
  reportUnknownKey(child, place.path, shape.fields?.keys() ?? [], conversion)
  return undefined
}

/** Adds the keys of a section's default, and the absent sections whose fields have defaults. */
export function addMissingKeys(
  section: ConfigNode,
  shape: DetailedShape,
  placeOf: (key: string) => Place,
  conversion: Conversion,
): void {
  if (section.kind !== 'map') return
  for (const [key, field] of shape.fields ?? []) {
    if (section.hasChild(key)) continue
    const place = placeOf(key)
    const fillers = fillersFor(field, place, conversion.rules)
    const filler =
      fillers.length > 1
        ? conversion.search.convertOneOf(fillers, field, place)
        : fillers[0] && convert(fillers[0], field, place, conversion)
    if (filler) section.setChild(key, filler)
  }
}
