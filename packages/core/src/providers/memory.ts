import { fromPlain, isNode, nest } from '@varve/tree'
import type { Provider } from '../kernel/provider.js'

/** Supplies fixed values, reading a top-level key such as `'db.host'` as a path. */
export function memory(
  values: object,
  {
    name,
  }: {
    /** The provider's name. @default 'memory' */
    readonly name?: string
  } = {},
): Provider {
  return {
    name: name ?? 'memory',
    unnamed: !name,
    load({ delimiter, limits }) {
      const root = fromPlain(isNode(values) || Array.isArray(values) ? values : { ...values }, {}, limits)
      if (!root.childKeys().some((key) => key.includes(delimiter))) return root

      // The nodes are copied, since nesting adds to them and they may be the caller's.
      const entries = [...(root.clone().entries ?? [])].map(([key, node]) => [key.split(delimiter), node] as const)
      // Short paths go in first, so that `a.b` adds to `a` rather than the other way round.
      entries.sort(([a], [b]) => a.length - b.length)
      return nest(entries, {}, limits)
    },
  }
}
