// Loads in which no resolver runs. A reference stays as its text, and errors about that text are excused.
import {
  type ConfigOptions,
  type Issue,
  type LoadContext,
  matchName,
  type Provider,
  shapeAt,
  wrapProvider,
} from '@varve/core'
import {
  type ConfigNode,
  fromPlain,
  type Hints,
  type KeyPath,
  layersOf,
  type Origin,
  splitPath,
  startsWith,
} from '@varve/tree'
import { place } from './text.js'

/** The key, in a load's context, of what `references` calls in place of a resolver. */
const INSTEAD = Symbol.for('varve.insteadOfResolving')

/** The codes of the issues that refuse a value. */
export const REFUSED_VALUE = /^(invalid_value|not_an?_\w+|overflow|negative|ambiguous_date)$/

/** The text of the reference that a node stands for, resolved or not. */
export function referenceOf(node: ConfigNode): string | undefined {
  return (node.hints as { reference?: string } | undefined)?.reference
}

/** What stands for a reference that is not resolved: its text, as a secret that has the hint `reference`. */
export function asWritten(node: ConfigNode): ConfigNode {
  return node.clone().hint({ literal: true, secret: true, reference: node.value } as Hints)
}

/** The provider, with what `instead` gives for each reference. A resolver runs only if that is the node itself. */
export function withoutResolving(
  provider: Provider,
  instead: (node: ConfigNode, path: KeyPath, context: LoadContext) => ConfigNode | undefined = asWritten,
): Provider {
  return wrapProvider(provider, {
    load: (context) =>
      provider.load({
        ...context,
        ...{ [INSTEAD]: (node: ConfigNode, path: KeyPath) => instead(node, path, context) },
      }),
  })
}

/** A value of a provider. */
interface Written {
  readonly text: string
  /** In the declared spelling. */
  readonly keys: KeyPath
  readonly origin: Origin
  /** Whether it comes from a variable, whose origin identifies it without a line. */
  readonly isVariable: boolean
}

interface Reference extends Written {
  /** Whether a map is declared there. It is then loaded as an empty one, so that other layers add to it. */
  readonly isSection: boolean
}

/** An entry that sets no key goes by the name of its variable. */
function keysOf({ hints }: ConfigNode, path: KeyPath, { shape, delimiter, strict }: LoadContext): KeyPath {
  const { variable, name = path } = hints ?? {}
  if (variable && path.length === 0) return [variable]
  const { known, paths } = matchName(name, shape)
  if (known && paths.length === 1) return paths[0] as KeyPath
  return variable && strict && !known ? [variable] : name.flatMap((key) => splitPath(key, delimiter))
}

function isAt({ origin: own, keys: ownKeys, isVariable }: Written, origin: Origin | undefined, keys: KeyPath): boolean {
  if (!origin || (own.source ? own.source !== origin.source : own.provider !== origin.provider)) return false
  if (own.range)
    return own.range.start.line === origin.range?.start.line && own.range.start.column === origin.range.start.column
  return isVariable || startsWith(keys, ownKeys)
}

/** The references of one profile, as its loads meet them. */
export class Unresolved {
  readonly #references = new Map<string, Reference>()
  /** The values that are made from other keys or from variables. */
  readonly #made: Written[] = []
  #delimiter = '.'
  #leavesOut = false

  get references(): Reference[] {
    return [...this.#references.values()]
  }

  /** One reference for each secret: the last of a variable, which several providers may read, and the last of a key. */
  get distinct(): Reference[] {
    const lastBy = (all: Reference[], idOf: (each: Reference) => unknown): Reference[] => [
      ...new Map(all.map((each) => [idOf(each), each])).values(),
    ]
    const byVariable = lastBy(this.references, (each) => (each.isVariable ? place(each.origin) : each))
    return lastBy(byVariable, ({ keys }) => keys.join('\0'))
  }

  /** Whether loads have no value at all for a reference. */
  get leavesOut(): boolean {
    return this.#leavesOut
  }

  /** The options of a load that resolves nothing. If it has references, `validate` does not run, since it would judge their text. */
  apply(options: ConfigOptions): ConfigOptions {
    const { providers = [], validate, delimiter = '.' } = options
    this.#delimiter = delimiter
    return {
      ...options,
      providers: providers.map((provider) => this.#noting(provider)),
      validate: validate && ((values) => (this.#references.size > 0 ? undefined : validate(values))),
    }
  }

  /** The reference that a key has at an origin. */
  at(origin: Origin | undefined, keys: KeyPath): Reference | undefined {
    return this.references.find((each) => isAt(each, origin, keys))
  }

  /** Returns whether an issue may be there only because a reference was not resolved. */
  excuses({ code, path, origin }: Issue): boolean {
    if (!path) return false
    const keys = splitPath(path, this.#delimiter)
    const { references } = this
    if (code === 'missing')
      return references.some((each) => (each.isSection || this.#leavesOut) && startsWith(keys, each.keys))
    if (!REFUSED_VALUE.test(code)) return false
    const usesOne = ({ text }: Written): boolean =>
      references.some(
        (each) => text.includes(each.text) || text.includes(`\${config:${each.keys.join(this.#delimiter)}}`),
      )
    return [...references, ...this.#made.filter(usesOne)].some((each) => isAt(each, origin, keys))
  }

  /** If a schema's own code may have thrown at a reference's text, later loads leave references out. Returns whether that is new. */
  leaveOutAfter(issues: readonly Issue[]): boolean {
    if (this.#leavesOut || this.#references.size === 0 || issues.every(({ path }) => path)) return false
    this.#leavesOut = true
    return true
  }

  #noting(given: Provider): Provider {
    const written = (node: ConfigNode, path: KeyPath, context: LoadContext): Written => ({
      text: String(node.value).trim(),
      keys: keysOf(node, path, context),
      origin: { ...node.origin, provider: given.name },
      isVariable: node.hints?.variable !== undefined,
    })
    const provider = withoutResolving(given, (node, path, context) => {
      const found = written(node, path, context)
      const isSection =
        shapeAt(context.shape, found.keys)
          ?.types.filter((type) => type !== 'null')
          .join() === 'object'
      const reference = { ...found, isSection }
      this.#references.set(JSON.stringify(reference), reference)
      if (this.#leavesOut) return undefined
      return isSection ? node.derive('map').hint(node.hints) : asWritten(node)
    })
    return wrapProvider(provider, {
      load: async (context) => {
        const layer = await provider.load(context)
        for (const root of layersOf(fromPlain(layer, {}, context.limits))) {
          root.walk((node, path) => {
            if (typeof node.value !== 'string') return
            if (node.value.includes('${config:') || (node.hints && 'references' in node.hints))
              this.#made.push(written(node, path, context))
          })
        }
        return layer
      },
    })
  }
}
