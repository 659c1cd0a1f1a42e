import type { ConfigNode } from '@varve/tree'
import type { DetailedShape } from '../shape/detailed.js'
import { declaredDefault } from './defaults.js'
import { convertedValues, isAllowed } from './scalars.js'

/** Unions side by side multiply. Past this many variants, the rest are left to the schema. */
const MOST_VARIANTS = 64

/** Returns whether a leaf is, or converts to, one of the values that a shape lists. */
function isListed(node: ConfigNode, shape: DetailedShape): boolean {
  if (node.entries || isAllowed(node.value, shape) || shape.takesText || shape.lenient) return true
  return convertedValues(node, shape.types, true).some((value) => isAllowed(value, shape))
}

/** Returns whether a map has a value that a variant does not list for that key, as another variant's `kind` is. */
export function contradicts(node: ConfigNode, variant: DetailedShape): boolean {
  for (const [key, field] of variant.fields ?? []) {
    const child = field.choices && node.child(key)
    if (child && !isListed(child, field)) return true
  }
  return false
}

/** Tests a map as the schema will see it, with its defaults. */
function meets(node: ConfigNode, when: DetailedShape, shape: DetailedShape, fallback: ConfigNode | undefined): boolean {
  return [...(when.fields ?? [])].every(([key, field]) => {
    const child = node.child(key) ?? fallback?.child(key) ?? declaredDefault(shape.fields?.get(key))
    return child ? isListed(child, field) : !field.required
  })
}

/** One thing that a value may be. */
export interface Variant {
  readonly shape: DetailedShape
  /** It rests on a condition that could not be fully tested, so the schema may see it otherwise. */
  readonly isGuess: boolean
}

/** What a shape comes to for a node, once its conditions are decided and its unions are spread out. */
export function variantsFor(node: ConfigNode, top: DetailedShape, fallback?: ConfigNode): Variant[] {
  const found: Variant[] = []
  const add = (shape: DetailedShape, isGuess: boolean): void => {
    const condition = shape.condition?.()
    if (condition) {
      const isMet = meets(node, condition.when, shape, fallback)
      add(isMet ? condition.met : condition.unmet, isGuess || (isMet && !condition.isExact))
      return
    }
    const variants = found.length < MOST_VARIANTS ? shape.variants?.() : undefined
    if (!variants?.length) {
      found.push({ shape, isGuess: isGuess || shape.variants !== undefined })
      return
    }
    const possible = variants.filter((variant) => !contradicts(node, variant))
    for (const variant of possible.length > 0 ? possible : variants) add(variant, isGuess)
  }
  add(top, false)
  return found
}
