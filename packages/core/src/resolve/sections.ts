import { ConfigNode, equal, fromPlain } from '@varve/tree'
import type { DetailedShape } from '../shape/detailed.js'
import type { Candidates } from './conversion.js'
import { declaredDefault, hasDefault, inputDefault, SCHEMA_DEFAULTS } from './defaults.js'
import type { Site } from './reading.js'
import type { Rules } from './rules.js'
import { hasOwnType } from './scalars.js'
import { variantsFor } from './variants.js'
import { VENDORS } from './vendors.js'

/** The section that a shape stands for when there is no data to choose by: itself, or its only variant that is a map. */
function sectionOf(shape: DetailedShape): DetailedShape | undefined {
  if (shape.fields) return shape
  const maps = shape.variants?.().filter(({ types }) => types.includes('object') || types.length === 0) ?? []
  return maps.length === 1 ? sectionOf(maps[0] as DetailedShape) : undefined
}

/** Returns whether a section holds itself, at any depth. */
function isRecursive(shape: DetailedShape): boolean {
  const reached = new Set(sectionOf(shape)?.fields?.values())
  for (const each of reached) {
    for (const field of sectionOf(each)?.fields?.values() ?? []) reached.add(field)
  }
  return reached.has(shape)
}

/** Returns whether the defaults of a section's fields would add to `given`, and leave nothing that is required missing. */
export function gainsDefaults(shape: DetailedShape, given: ConfigNode | undefined, fillsOptional: boolean): boolean {
  let gains = false
  for (const [key, field] of sectionOf(shape)?.fields ?? []) {
    const child = given?.child(key)
    if (child && child.kind !== 'map') continue
    const isOpen = child || field.required || fillsOptional
    const fills =
      (!child && hasDefault(field)) || (isOpen && !isRecursive(field) && gainsDefaults(field, child, fillsOptional))
    if (!fills && !child && field.required) return false
    if (fills) gains = true
  }
  return gains
}

/** What may stand for a section that no source mentions, best first. Undefined leaves it out. */
function standInsFor(field: DetailedShape, fillsOptional: boolean): Candidates {
  const isSection = (field.flat?.() ?? field).fields !== undefined
  if (!isSection || isRecursive(field)) return [undefined]
  const empty = new ConfigNode('map', SCHEMA_DEFAULTS)

  if (hasDefault(field)) {
    // A schema may return a section's default as it is. Pass it as input, if all of it can be, so its fields get theirs.
    const given = inputDefault(field)
    const isWhole = field.outputDefault === undefined || equal(given, fromPlain(field.outputDefault))
    if (given?.kind !== 'map' || !isWhole || field.lenient) return [undefined]
    const [chosen] = variantsFor(given, field).filter(({ shape }) => shape.types.includes('object'))
    return chosen && gainsDefaults(chosen.shape, given, fillsOptional) ? [given, undefined] : [undefined]
  }
  if (field.required) return field.takesText || field.lenient ? [undefined, empty] : [empty]
  return fillsOptional && gainsDefaults(field, undefined, true) ? [empty, undefined] : [undefined]
}

/** What may be put under a key that no source sets, best first. */
export function fillersFor(field: DetailedShape, site: Site, { options, limits }: Rules): Candidates {
  if (site.path.length > limits.depth) return []
  if (site.fallback) return [site.fallback]
  if (!options.schema) return []
  if (field.default !== undefined && VENDORS.skipDefaults.includes(options.schema['~standard'].vendor)) {
    const isSkipped = site.inUnion ? site.inSoleVariant : field.hasReferredDefault || hasOwnType(field)
    if (isSkipped) return [declaredDefault(field), undefined]
  }
  return site.isUnsure && hasDefault(field) ? [] : standInsFor(field, options.optionalSections !== 'omit')
}
