import { fromPlain, isNode, nest, splitPath } from '@varve/tree'
import type { Provider } from '../kernel/provider.js'

/** Supplies fixed values. A top-level key with delimiters is a path. */
export function memory(values: object, { name }: { readonly name?: string } = {}): Provider {
  return {
    name: name ?? 'memory',
    unnamed: !name,
    load({ delimiter, limits }) {
      const root = fromPlain(isNode(values) || Array.isArray(values) ? values : { ...values }, {}, limits)
      const paths = [...(root.entries ?? [])].map(
        ([key, node]) => [key ? splitPath(key, delimiter) : [key], node] as const,
      )
      if (paths.every(([path]) => path.length === 1)) return root
      // Maps go in first, so that `a.b` adds to `a` rather than the other way round.
      return nest(
        paths.sort(([a], [b]) => a.length - b.length),
        {},
        limits,
      )
    },
  }
}
