import { type ConfigNode, type KeyPath, startsWith } from '@varve/tree'
import { hintsOf } from '../binding/hints.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape } from '../shape/navigate.js'
import type { SchemaIssue } from '../shape/standard-schema.js'
import type { Blame } from './choices.js'
import { hasDeclaredType } from './scalars.js'
import { shapeIn } from './shape-in.js'

/** One thing that a schema refused, at its whole path. */
export interface Complaint extends Blame {
  readonly message: string
}

/** What the libraries add to an issue. */
interface LibraryIssue extends SchemaIssue {
  readonly code?: string
  readonly type?: string
  /** zod 4: what each variant of a union refused, at paths from the union. */
  readonly errors?: readonly (readonly LibraryIssue[])[]
}

/** What zod, valibot and arktype call an issue that a user's own check raised. */
const REFINEMENTS = ['custom', 'check', 'partial_check', 'raw_check', 'predicate']
/** What zod and Ajv call a value of the wrong type, and what Ajv calls an unknown key. */
const WRONG_TYPES = ['invalid_type', 'type']
const UNKNOWN_KEYS = ['additionalProperties', 'unevaluatedProperties']

function pathOf({ path = [] }: SchemaIssue): KeyPath {
  return Array.from(path, (key) => String(typeof key === 'object' ? key.key : key))
}

/** Returns whether an issue at `keys` under a union can be from the variant that was picked, rather than from another. */
function isAboutVariant(issue: LibraryIssue, keys: KeyPath, union: ConfigNode, variant: DetailedShape): boolean {
  if (keys.length === 0) return REFINEMENTS.includes(String(issue.code))
  const declared = shapeIn(union, variant, keys)
  const value = union.get(keys)
  if (!value) return declared?.required === true
  if (UNKNOWN_KEYS.includes(String(issue.code))) return keys.length > 1 || !variant.fields?.has(keys[0] as string)
  if (!declared || !childShape(variant, keys[0] as string)) return false
  // The variant was picked for having these literals and types, so an objection to them is another's.
  const isOwnLiteral = declared.choices?.includes(value.value) && !REFINEMENTS.includes(String(issue.code))
  const isOwnType = WRONG_TYPES.includes(String(issue.code)) && hasDeclaredType(value, declared)
  return !isOwnLiteral && !isOwnType
}

/** zod lists what each variant refused inside the union's issue. This gives the list of the variant that was picked. */
function nestedIssues({ errors }: LibraryIssue, union: ConfigNode | undefined): readonly LibraryIssue[] | undefined {
  const variant = hintsOf(union)?.variant
  if (!union || !variant || !Array.isArray(errors)) return undefined
  const lists = errors.filter((issues: LibraryIssue[]) =>
    issues.every((issue) => isAboutVariant(issue, pathOf(issue), union, variant)),
  )
  return lists.length === 1 ? lists[0] : undefined
}

/** Ajv lists them beside the union's issue. This returns whether an issue is one of those, and from another variant. */
function isFromOtherVariant(issue: LibraryIssue, unions: readonly KeyPath[], input: ConfigNode | undefined): boolean {
  const keys = pathOf(issue)
  return unions.some((path) => {
    const union = keys.length > path.length && startsWith(keys, path) ? input?.get(path) : undefined
    const variant = hintsOf(union)?.variant
    return union && variant && !isAboutVariant(issue, keys.slice(path.length), union, variant)
  })
}

/** Reads a schema's issues about the subtree at `start`. Of a union's issues, those of the variant that was picked are kept. */
export function complaintsOf(
  issues: readonly LibraryIssue[],
  input: ConfigNode | undefined,
  shape: DetailedShape | undefined,
  start: KeyPath,
): Complaint[] {
  const unions = issues.filter(({ code }) => code === 'anyOf' || code === 'oneOf').map(pathOf)
  return issues.flatMap((issue) => {
    if (isFromOtherVariant(issue, unions, input)) return []
    const keys = pathOf(issue)
    const path = [...start, ...keys]
    const node = input?.get(keys)
    const nested = nestedIssues(issue, node)
    if (nested) return complaintsOf(nested, node, hintsOf(node)?.variant, path)

    const isRefinement = REFINEMENTS.includes(String(issue.code ?? issue.type))
    const isVague = !isRefinement && shapeIn(input, shape, keys)?.variants !== undefined
    return { path, message: issue.message, isRefinement, isVague }
  })
}
