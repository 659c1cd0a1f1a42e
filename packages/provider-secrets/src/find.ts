// Which values are references, and which of those can win.
import { type LoadContext, matchName, type Shape } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'

/** A value that says where a secret is kept. */
export interface Reference {
  readonly node: ConfigNode
  /** Empty for a `.env` entry that is in no layer. */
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
      if (node.hints?.relayed && 'isResolved' in node.hints) return false
      const reference = referenceIn(node.value, schemes)
      if (reference) found.push({ ...reference, node, path, layer })
      return true
    })
  }
  return found
}

/** A path in its declared spelling, so that `DB_PASSWORD` and `db.password` meet. Undefined unless it fits one key. */
function declaredPath(path: KeyPath, shape: Shape): KeyPath | undefined {
  const { known, paths } = matchName(path, shape)
  return known && paths.length === 1 ? paths[0] : undefined
}

/** What a message calls a value: its key as declared or, if it sets none, its variable. */
export function keyOf({ node, path }: Pick<Reference, 'node' | 'path'>, context: LoadContext): string {
  const { variable, name = path } = node.hints ?? {}
  const declared = path.length > 0 ? declaredPath(name, context.shape) : undefined
  if (!declared && variable && (context.strict || path.length === 0)) return variable
  return (declared ?? name).join(context.delimiter)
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

  #keyOf(path: KeyPath): KeyPath {
    return declaredPath(path, this.#shape) ?? path
  }
}
