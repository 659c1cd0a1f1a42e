import type { ValueType } from '../kernel/shape.js'

/** One object of a JSON Schema document. */
export interface Part {
  readonly $ref?: string
  readonly type?: ValueType | ValueType[]
  readonly enum?: unknown[]
  readonly const?: unknown
  readonly properties?: Record<string, Part>
  readonly patternProperties?: Record<string, Part>
  readonly required?: string[]
  readonly [keyword: string]: unknown
}

/** What stands for a reference that cannot be followed. */
const ANYTHING: Part = { additionalProperties: true }

function follow(reference: string, root: Part): unknown {
  const [base, ...pointer] = reference.split('/')
  if (base !== '#') return ANYTHING
  let target: unknown = root
  for (const token of pointer) {
    const key = decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~')
    target = (target as Part | undefined)?.[key]
  }
  return target
}

/** The parts in `start`, with all that their references and the given combining keywords lead to. */
export function gatherParts(start: unknown, root: Part, keywords: readonly string[]): Part[] {
  const parts = new Set<Part>()
  const add = (item: unknown): void => {
    if (Array.isArray(item)) {
      for (const each of item) add(each)
      return
    }
    const part = item as Part
    if (typeof item !== 'object' || item === null || parts.has(part)) return
    parts.add(part)
    if (part.$ref) add(follow(part.$ref, root))
    for (const keyword of keywords) add(part[keyword])
  }
  add(start)
  return [...parts]
}

/** What the parts give for one keyword. */
export function valuesOf(parts: readonly Part[], keyword: string): unknown[] {
  return parts.map((part) => part[keyword]).filter((value) => value !== undefined)
}
