import { type ConfigNode, parseCollection } from '@varve/tree'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape } from '../shape/navigate.js'
import { asCollections, asOneLeaf, overlay } from './collections.js'
import { declaredDefault, hasDefault, inputDefault } from './defaults.js'
import { isUntyped, type Reading, type Setting, settingUnder } from './reading.js'
import { scalarReadings } from './scalar-readings.js'
import { gainsDefaults } from './sections.js'
import { contradicts, type Variant, variantsFor } from './variants.js'

// The costs that rank readings. Each outweighs any likely number of the next.
const CONTRADICTION = 1_000_000_000_000
const ERROR = 1_000_000
const UNKNOWN_KEY = 1000
const CHANGE = 1

/** The default for a reading. A union's applies only to the variant that it fits, and only if no key is another's. */
function unionDefaultFor(reading: Reading, top: DetailedShape, setting: Setting): ConfigNode | undefined {
  const { node, shape, rivalKeys } = reading
  const fallback = overlay(setting.isUnsure ? undefined : inputDefault(top), setting.fallback)
  if (!fallback || !top.variants || fallback.kind !== 'map') return fallback
  if (node.childKeys().some((key) => rivalKeys?.has(key) && !shape.fields?.has(key))) return undefined
  const costs = variantsFor(fallback, top).map((each) => mapCost({ ...each, node: fallback }, {}))
  return mapCost({ shape, isGuess: false, node: fallback }, {}) <= Math.min(...costs) ? fallback : undefined
}

function collectionReadings(
  given: ConfigNode,
  top: DetailedShape,
  variants: readonly Variant[],
  setting: Setting,
): Reading[] {
  const leaf = asOneLeaf(given)
  // Text is read as a map before the variants are chosen, since its keys choose among them.
  const map = given.kind !== 'map' && leaf && (top.variants || top.condition) ? parseCollection(leaf, 'map') : undefined
  const candidates = map ? variantsFor(map, top, setting.fallback) : variants
  const rivals = candidates.filter(({ shape }) => candidates.length > 1 && !contradicts(map ?? given, shape))
  const rivalKeys = new Set(rivals.flatMap(({ shape }) => [...(shape.fields?.keys() ?? [])]))

  return candidates.flatMap((variant) => {
    const nodes = isUntyped(variant.shape) && !leaf ? [given] : asCollections(given, leaf, variant.shape)
    return nodes.map((node) => {
      const reading = { ...variant, node, rivalKeys }
      const own = variant.shape === top ? undefined : inputDefault(variant.shape)
      return { ...reading, fallback: overlay(own, unionDefaultFor(reading, top, setting)) }
    })
  })
}

function missingCost(field: DetailedShape, filler: ConfigNode | undefined): number {
  if (!field.required || hasDefault(field) || field.lenient || field.takesText) return 0
  const isFilled = filler !== undefined || gainsDefaults(field, undefined, true)
  return isFilled ? CHANGE : ERROR
}

/** How badly what is inside a map or list fits its variant. */
function mapCost(reading: Reading, setting: Setting): number {
  const { node, shape, fallback } = reading
  let cost = contradicts(node, shape) ? CONTRADICTION : 0
  for (const [key, child] of node.entries ?? []) {
    const declared = childShape(shape, key)
    const isKnown =
      declared &&
      (shape.fields?.has(key) || node.isArray() || !shape.fields || !isUntyped(declared) || declared.variants)
    cost += isKnown ? leastCost(child, declared, settingUnder(reading, key, setting)) : UNKNOWN_KEY
  }
  if (node.kind !== 'map') return cost
  for (const [key, field] of shape.fields ?? []) {
    if (!node.hasChild(key)) cost += missingCost(field, fallback?.child(key))
  }
  return cost
}

function costOf(reading: Reading, given: ConfigNode, setting: Setting): number {
  const { node } = reading
  const change = node.kind === given.kind && Object.is(node.value, given.value) ? 0 : CHANGE
  return node.entries ? change + mapCost(reading, setting) : change
}

// Cached, because each level of nested unions needs the costs of all the levels under it.
const leastCosts = new WeakMap<ConfigNode, Map<DetailedShape, number>>()

function leastCost(node: ConfigNode, shape: DetailedShape, setting: Setting): number {
  const isCached = node.entries !== undefined && !setting.fallback && !setting.takesText && !setting.isUnsure
  const known = isCached ? leastCosts.get(node)?.get(shape) : undefined
  if (known !== undefined) return known
  const [best] = readingsOf(node, shape, setting)
  let cost = best ? costOf(best, node, setting) : ERROR
  if (cost >= ERROR && (shape.lenient || shape.takesText)) cost = CHANGE
  if (isCached) leastCosts.set(node, (leastCosts.get(node) ?? new Map()).set(shape, cost))
  return cost
}

/** The readings that could be valid, best first, or else the one that is nearest to it. */
function ranked(readings: readonly Reading[], given: ConfigNode, setting: Setting): readonly Reading[] {
  if (readings.length < 2) return readings
  const costs = readings
    .map((reading) => ({ reading, cost: costOf(reading, given, setting) }))
    .sort((a, b) => a.cost - b.cost)
  const kept = costs.filter(({ cost }, index) => index === 0 || cost < ERROR)
  const unknownKeys = (cost: number): number => Math.floor(cost / UNKNOWN_KEY)
  return kept.map(({ reading, cost }) => {
    const isTied = kept.some(
      (other) =>
        other.reading !== reading &&
        other.reading.node.kind === reading.node.kind &&
        unknownKeys(other.cost) === unknownKeys(cost),
    )
    return { ...reading, isTied }
  })
}

/** The ways to understand a value, best first: as it is, as another scalar, then as a map or a list. */
export function readingsOf(node: ConfigNode, shape: DetailedShape, setting: Setting): Reading[] {
  const variants = variantsFor(node, shape, overlay(declaredDefault(shape), setting.fallback))
  const leaf = asOneLeaf(node)
  const scalars = leaf ? scalarReadings(leaf, variants, setting) : []
  const collections = ranked(collectionReadings(node, shape, variants, setting), node, setting)
  // A key with nothing after it is an empty map wherever a map is allowed.
  return node.hints?.blank ? [...collections, ...scalars] : [...scalars, ...collections]
}
