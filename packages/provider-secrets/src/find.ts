// Which values are references, and which of those can win.
import { matchName, type Shape } from '@varve/core'
import { type ConfigNode, fail, type KeyPath } from '@varve/tree'

/** A value that says where a secret is kept. */
export interface Reference {
  readonly node: ConfigNode
  readonly path: KeyPath
  /** The index of its layer. */
  readonly layer: number
  /** As a key of the resolvers. */
  readonly scheme: string
  /** What the resolver is given. */
  readonly address: string
  readonly fragment: string | undefined
}

/** The `//` is needed, since `vault:8200` is a host. White space around it, as a block scalar has, does not count. */
export function referenceIn(
  value: unknown,
  schemes: readonly string[],
): Omit<Reference, 'node' | 'path' | 'layer'> | undefined {
  const written = typeof value === 'string' ? /^\s*([a-z][a-z\d+.-]*):\/\//i.exec(value)?.[1] : undefined
  const scheme = written && schemes.find((each) => each.toLowerCase() === written.toLowerCase())
  const text = scheme && (value as string).trim()
  if (!scheme || !text || /[\r\n]/.test(text)) return undefined
  const cut = text.indexOf('#')
  return cut < 0
    ? { scheme, address: text, fragment: undefined }
    : { scheme, address: text.slice(0, cut), fragment: text.slice(cut + 1) || undefined }
}

export function referencesIn(layers: readonly ConfigNode[], schemes: readonly string[]): Reference[] {
  const found: Reference[] = []
  for (const [layer, root] of layers.entries()) {
    root.walk((node, path) => {
      const reference = referenceIn(node.value, schemes)
      if (reference) found.push({ ...reference, node, path, layer })
    })
  }
  return found
}

/** Refuses a value into which a `${NAME}` has put a reference's text, where its secret was meant. */
export function refuseEmbedded(layers: readonly ConfigNode[], all: readonly Reference[], delimiter: string): void {
  const textOf = ({ value }: ConfigNode): string => (value as string).trim()
  for (const root of layers) {
    root.walk((node, path) => {
      const usesVariables = typeof node.value === 'string' && node.hints && 'references' in node.hints
      if (!usesVariables || all.some((each) => each.node === node)) return
      const inner = all.find((each) => textOf(node).includes(textOf(each.node)))
      if (!inner) return
      const name = inner.node.hints?.variable ?? inner.path.join(delimiter)
      const reason = `this has the reference of ${name}, and only a whole value is resolved`
      fail('reference_failed', reason, path.join(delimiter), node.origin)
    })
  }
}

/** How the layers of one provider override each other. */
export class Overriding {
  /** For each layer, its values that replace what lower layers have at or under their path, by that path. */
  readonly #replacing: Map<string, ConfigNode>[]
  readonly #shape: Shape

  /** With `appends`, a list may be added to a lower one rather than replace it. */
  constructor(layers: readonly ConfigNode[], shape: Shape, appends: boolean) {
    this.#shape = shape
    this.#replacing = layers.map((root, index) => {
      const values = new Map<string, ConfigNode>()
      if (index === 0) return values
      root.walk((node, path) => {
        if (node.isLeaf() || (node.isArray() && !appends)) values.set(this.#keyOf(path).join('\0'), node)
        return node.kind === 'map'
      })
      return values
    })
  }

  /** The values of later layers that hide a reference, unless they turn out to be empty or to be maps. */
  above({ path, layer }: Reference): { node: ConfigNode; isAtPath: boolean }[] {
    const key = this.#keyOf(path)
    return this.#replacing.slice(layer + 1).flatMap((values) =>
      key.flatMap((_, depth) => {
        const node = values.get(key.slice(0, depth + 1).join('\0'))
        return node ? [{ node, isAtPath: depth === key.length - 1 }] : []
      }),
    )
  }

  /** A path in its declared spelling, so that `DB_PASSWORD` and `db.password` meet. */
  #keyOf(path: KeyPath): KeyPath {
    const { known, paths } = matchName(path, this.#shape)
    return known && paths.length === 1 ? (paths[0] as KeyPath) : path
  }
}
