import { followPointer } from '@varve/shared'

/** The base of a document that has no `$id`. */
const ANONYMOUS = 'schema://document/'
/** Keywords whose value is data, and keywords whose value maps names to schemas. */
const DATA_KEYWORDS = ['default', 'const', 'enum', 'examples']
const MAP_KEYWORDS = ['properties', 'patternProperties', '$defs', 'definitions', 'dependentSchemas', 'dependencies']

/** Gives what a part's `$ref` leads to, or undefined if that is not in the document. */
export type Follow = (part: Record<string, unknown>) => unknown

interface Index {
  /** The parts that have an `$id` or an anchor, by their whole address. */
  readonly named: Map<string, object>
  /** The address that each part's references start from. */
  readonly bases: Map<object, string>
}

/** An address resolved against a base, as its resource and its fragment. */
function resolveAddress(address: string, base: string): [resource: string, fragment: string] {
  const [resource = '', ...fragment] = address.split('#')
  if (resource === '') return [base, fragment.join('#')]
  return [URL.canParse(resource, base) ? new URL(resource, base).href : resource, fragment.join('#')]
}

function addToIndex(value: unknown, outerBase: string, index: Index): void {
  if (typeof value !== 'object' || value === null || index.bases.has(value)) return
  const part = value as Record<string, unknown>
  const [base, idAnchor] = typeof part.$id === 'string' ? resolveAddress(part.$id, outerBase) : [outerBase, '']
  index.bases.set(part, base)
  if (!index.named.has(base)) index.named.set(base, part)
  for (const anchor of [idAnchor, part.$anchor, part.$dynamicAnchor]) {
    if (anchor && typeof anchor === 'string') index.named.set(`${base}#${anchor}`, part)
  }
  for (const [keyword, child] of Object.entries(part)) {
    if (DATA_KEYWORDS.includes(keyword)) continue
    const children = MAP_KEYWORDS.includes(keyword) ? Object.values(child ?? {}) : [child]
    for (const each of children) addToIndex(each, base, index)
  }
}

/** Follows references within one document: pointers, anchors and ids. */
export function referenceFollower(root: object): Follow {
  const index: Index = { named: new Map(), bases: new Map() }
  return (part) => {
    if (index.bases.size === 0) addToIndex(root, ANONYMOUS, index)
    const address = String(part.$ref ?? part.$dynamicRef)
    const [resource, fragment] = resolveAddress(address, index.bases.get(part) ?? ANONYMOUS)
    if (fragment !== '' && !fragment.startsWith('/')) return index.named.get(`${resource}#${fragment}`)
    return followPointer(index.named.get(resource), fragment)
  }
}
