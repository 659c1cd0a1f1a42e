import { isIndex } from '@varve/tree'
import type { DetailedShape } from './detailed.js'
import { forksOf, isSimpleTest } from './forks.js'
import { type Description, describeSchema, NOTES } from './json-schema.js'
import type { Notes } from './libraries.js'
import { mayHaveChildren, namedKeys, partsAtIndex, partsOfItems, partsUnderKey, positionsOf } from './part-children.js'
import { anyChoices, anyTypes, commonChoices, commonTypes } from './part-types.js'
import { always, firstValue, gatherParts, type Part, possibly, valuesOf } from './parts.js'
import { type Follow, referenceFollower } from './references.js'
import type { StandardSchema } from './standard-schema.js'

type Draft = { -readonly [K in keyof DetailedShape]: DetailedShape[K] }

/** The two readings of one schema. */
export interface Shapes {
  readonly flat: DetailedShape
  readonly exact: DetailedShape
}

/** What is to be described. */
interface Subject {
  /** Parts, or nested lists of them. */
  readonly start: unknown
  readonly isExact: boolean
  readonly required?: boolean
  /** For a variant: the forks that have been decided, and the branch that was taken last. */
  readonly decided?: readonly unknown[]
  readonly branch?: unknown
}

/** Reads one JSON Schema document into shapes. The same parts give the same shape, so a recursive schema ends. */
class ShapeReader {
  readonly #follow: Follow
  readonly #notes: readonly Notes[]
  readonly #ids = new Map<unknown, number>()
  readonly #shapes = new Map<string, DetailedShape>()

  constructor({ document, notes }: Description) {
    this.#follow = referenceFollower(document)
    this.#notes = notes
  }

  describe(subject: Subject): DetailedShape {
    const { start, isExact, required, decided = [] } = subject
    const parts = gatherParts(start, this.#follow, isExact ? always : possibly)
    const id = [isExact, required, decided.length, ...[...decided, ...parts].map((each) => this.#idOf(each))].join()
    const known = this.#shapes.get(id)
    if (known) return known

    const shape: Draft = {
      types: (isExact ? commonTypes(parts) : undefined) ?? anyTypes(parts),
      choices: isExact ? commonChoices(parts) : anyChoices(parts),
      required,
      closed: false,
      strict: false,
      ...this.#annotations(parts),
      ...this.#defaultOf(parts, subject),
    }
    this.#shapes.set(id, shape)
    // Looking for the children of each scalar was measured to take a tenth of a start.
    if (parts.some(mayHaveChildren) || shape.types.includes('object')) this.#addChildren(shape, parts, subject)
    if (isExact) this.#addFork(shape, parts, subject)
    return shape
  }

  #idOf(item: unknown): number {
    const id = this.#ids.get(item) ?? this.#ids.size
    this.#ids.set(item, id)
    return id
  }

  #notesOf(parts: readonly Part[]): Notes {
    const notes = valuesOf(parts, NOTES).map((each) => (typeof each === 'number' ? this.#notes[each] : each))
    // The first part's notes win.
    return Object.assign({}, ...notes.reverse())
  }

  #annotations(parts: readonly Part[]): Partial<DetailedShape> {
    const { takesText, lenient, transforms } = this.#notesOf(parts)
    const reads = valuesOf(parts, 'x-reads').flat()
    return {
      description: firstValue(parts, 'description') as string,
      name: firstValue(parts, 'x-name') as string,
      expected: firstValue(parts, 'x-expected') as string,
      secret: parts.some((part) => part.writeOnly || part.format === 'password'),
      deprecated: Boolean(firstValue(parts, 'deprecated')),
      takesText: takesText || reads.includes('text'),
      lenient: lenient ?? (reads.includes('anything') ? { fallback: firstValue(parts, 'default') } : undefined),
      transforms,
    }
  }

  /** A variant has only the default of its own branch. That of the whole union may be another variant's. */
  #defaultOf(parts: readonly Part[], { start, branch }: Subject): Partial<DetailedShape> {
    const own = branch === undefined ? parts : gatherParts(branch, this.#follow, always)
    const { outputDefault } = this.#notesOf(own)
    const part = own.find((each) => each.default !== undefined)
    return { default: part?.default, outputDefault, hasReferredDefault: part && ![start].flat(Infinity).includes(part) }
  }

  #addChildren(shape: Draft, parts: readonly Part[], { start, isExact }: Subject): void {
    const child = (of: unknown, required?: boolean): DetailedShape => this.describe({ start: of, isExact, required })
    const items = partsOfItems(parts)
    const positions = parts.map(positionsOf).find(Boolean)
    if (items.length > 0) shape.items = child(items)
    shape.positions = positions?.map((_, index) => child(partsAtIndex(parts, index)))
    shape.closed = items.length === 0 && parts.some((part) => Object.keys(part.properties ?? {}).length > 0)
    shape.strict =
      shape.closed && parts.some((part) => part.additionalProperties === false || part.unevaluatedProperties === false)

    const keys = namedKeys(parts, gatherParts(valuesOf(parts, 'propertyNames'), this.#follow, possibly))
    if (keys.size > 0) {
      const needed = new Set(valuesOf(gatherParts(start, this.#follow, always), 'required').flat())
      shape.fields = new Map([...keys].map((key) => [key, child(partsUnderKey(parts, key), needed.has(key))]))
    }
    const isListOrMap = shape.types.includes('array') && shape.types.includes('object')
    if (isListOrMap || parts.some((part) => part.patternProperties)) {
      shape.childOf = (key) => {
        const isItem = shape.types.includes('array') && isIndex(key)
        return child(isItem ? partsAtIndex(parts, Number(key)) : partsUnderKey(parts, key))
      }
    }
  }

  /** Forks are decided one at a time, and only when data needs it, since their combinations can be very many. */
  #addFork(shape: Draft, parts: readonly Part[], { start, decided = [] }: Subject): void {
    shape.flat = () => this.describe({ start, isExact: false })
    const fork = parts.flatMap(forksOf).find(({ token }) => !decided.includes(token))
    if (!fork) return
    const taking = (branch: unknown): DetailedShape =>
      this.describe({
        start: [start, branch],
        isExact: true,
        decided: [...decided, fork.token],
        branch: branch ?? true,
      })

    if ('branches' in fork) {
      const isPossible = (branch: unknown): boolean =>
        commonTypes(gatherParts([start, branch], this.#follow, always)) !== undefined
      shape.variants = lazy(() => fork.branches.filter(isPossible).map(taking))
    } else {
      shape.condition = lazy(() => ({
        when: this.describe({ start: fork.when, isExact: true }),
        isExact: isSimpleTest(fork.when as Part),
        met: taking(fork.met),
        unmet: taking(fork.unmet),
      }))
    }
  }
}

function lazy<T>(make: () => T): () => T {
  let made: T | undefined
  return () => {
    made ??= make()
    return made
  }
}

/** The keys and types that a schema declares, or undefined if it cannot describe itself. */
export function shapesOfSchema(schema: StandardSchema | undefined): Shapes | undefined {
  const description = describeSchema(schema)
  if (!description) return undefined
  const reader = new ShapeReader(description)
  const start = description.document
  return { flat: reader.describe({ start, isExact: false }), exact: reader.describe({ start, isExact: true }) }
}
