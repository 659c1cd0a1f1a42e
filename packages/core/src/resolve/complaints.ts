import { type ConfigNode, type KeyPath, startsWith } from '@varve/tree'
import { hintsOf } from '../binding/hints.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape } from '../shape/navigate.js'
import type { Blame } from './choices.js'
import { hasDeclaredType } from './scalars.js'
import { shapeIn } from './shape-in.js'
import { VENDORS, type VendorIssue } from './vendors.js'

/** One thing that a schema refused, at its whole path. */
export interface Complaint extends Blame {
  readonly message: string
}

/** Returns whether an issue at `keys` under a union can be from the variant that was picked, rather than from another. */
function isAboutVariant({ code }: VendorIssue, keys: KeyPath, union: ConfigNode, variant: DetailedShape): boolean {
  const isRefinement = VENDORS.refinementCodes.includes(code)
  if (keys.length === 0) return isRefinement
  const declared = shapeIn(union, variant, keys)
  const value = union.get(keys)
  if (!value) return declared?.required === true
  if (VENDORS.unknownKeyCodes.includes(code)) return keys.length > 1 || !variant.fields?.has(keys[0] as string)
  if (!declared || !childShape(variant, keys[0] as string)) return false
  // The variant was picked for having these literals and types, so an issue about them is from another variant.
  const isOwnLiteral = declared.choices?.includes(value.value) && !isRefinement
  const isOwnType = VENDORS.wrongTypeCodes.includes(code) && hasDeclaredType(value, declared)
  return !isOwnLiteral && !isOwnType
}

/** The issues of the variant that was picked, if the library lists them inside the union's issue. */
function nestedIssues({ variants }: VendorIssue, union: ConfigNode | undefined): VendorIssue[] | undefined {
  const variant = hintsOf(union)?.variant
  if (!union || !variant) return undefined
  const lists = variants().filter((issues) =>
    issues.every((issue) => isAboutVariant(issue, issue.keys, union, variant)),
  )
  return lists.length === 1 ? lists[0] : undefined
}

/** Returns whether an issue that the library lists beside a union's issue is from a variant that was not picked. */
function isFromOtherVariant(issue: VendorIssue, unions: readonly KeyPath[], input: ConfigNode | undefined): boolean {
  const { keys } = issue
  return unions.some((path) => {
    const union = keys.length > path.length && startsWith(keys, path) ? input?.get(path) : undefined
    const variant = hintsOf(union)?.variant
    return union && variant && !isAboutVariant(issue, keys.slice(path.length), union, variant)
  })
}

/** Reads a schema's issues about the subtree at `start`. Of a union's issues, those of the variant that was picked are kept. */
export function complaintsOf(
  issues: readonly VendorIssue[],
  input: ConfigNode | undefined,
  shape: DetailedShape | undefined,
  start: KeyPath,
): Complaint[] {
  const unions = issues.filter(({ code }) => VENDORS.unionCodes.includes(code)).map(({ keys }) => keys)
  return issues.flatMap((issue) => {
    if (isFromOtherVariant(issue, unions, input)) return []
    const { keys } = issue
    const path = [...start, ...keys]
    const node = input?.get(keys)
    const nested = nestedIssues(issue, node)
    if (nested) return complaintsOf(nested, node, hintsOf(node)?.variant, path)

    const isRefinement = VENDORS.refinementCodes.includes(issue.code)
    const isVague = !isRefinement && shapeIn(input, shape, keys)?.variants !== undefined
    return { path, message: issue.message, isRefinement, isVague }
  })
}
