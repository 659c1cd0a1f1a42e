import type { KeyPath } from '@varve/tree'
import type { SchemaIssue } from '../shape/standard-schema.js'

/**
 * What resolving knows about particular schema libraries. Codes and messages are matched whichever library the schema
 * names as its vendor, because a schema may wrap another.
 */
export const VENDORS = {
  /** Codes for a failure of the user's own check: zod's, valibot's three, and arktype's. */
  refinementCodes: ['custom', 'check', 'partial_check', 'raw_check', 'predicate'],
  /** Codes for a value of the wrong type: zod's and Ajv's. */
  wrongTypeCodes: ['invalid_type', 'type'],
  /** Ajv's codes for an unknown key. */
  unknownKeyCodes: ['additionalProperties', 'unevaluatedProperties'],
  /** Ajv's codes for a union. It lists the issues of every variant beside the union's own. */
  unionCodes: ['anyOf', 'oneOf'],
  /** Messages that say only that a key is absent. */
  justMissing:
    /undefined|^required$|required property|was missing|^missing( key)?$|^invalid (input|option|discriminator)/i,
  /** Messages that already quote the value, as arktype's "(was 5)" does. */
  quotesValue: /\(was /,
  /** Messages that ask for a type other than text. */
  wantsOtherType: /number|boolean|array|object/i,
  /** Libraries that apply no default behind a reference or in a variant, and convert none. */
  skipDefaults: ['ajv'],
}

interface LibraryIssue extends SchemaIssue {
  readonly code?: string
  /** valibot's name for the code. */
  readonly type?: string
  /** zod's name for the issues of a union's variants. */
  readonly errors?: readonly (readonly LibraryIssue[])[]
}

/** An issue of any library, in one form. */
export interface VendorIssue {
  readonly keys: KeyPath
  readonly message: string
  readonly code: string
  /** For a union: the issues of each variant, at paths from the union. */
  readonly variants: () => VendorIssue[][]
}

export function readIssue({ path = [], message, code, type, errors }: LibraryIssue): VendorIssue {
  return {
    keys: Array.from(path, (key) => String(typeof key === 'object' ? key.key : key)),
    message,
    code: String(code ?? type),
    variants: () => (Array.isArray(errors) ? errors.map((issues) => issues.map(readIssue)) : []),
  }
}
