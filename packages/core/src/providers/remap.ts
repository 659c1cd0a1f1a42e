import { type ConfigNode, fail, type KeyPath, keysOf, merge, type Path, splitPath, startsWith } from '@varve/tree'
import { readAliases } from '../binding/aliases.js'
import type { Provider } from '../kernel/provider.js'
import { childShape, shapeAt, withShapeAt } from '../shape/navigate.js'
import { loadAndChange, wrap } from './wrap.js'

/** Wraps a provider whose paths differ from the configuration's; `inward` leads from ours to its own. */
function relocate(inner: Provider, load: Provider['load'], inward: (path: KeyPath) => KeyPath | undefined): Provider {
  return wrap(inner, {
    load,
    spell(path) {
      const own = inward(path)
      return own && inner.spell?.(own)
    },
    write: async (edits) =>
      inner.write?.(
        edits.map((edit) => ({
          ...edit,
          path: inward(edit.path) ?? fail('cannot_save', `${inner.name} does not supply this key`, edit.path.join('.')),
        })),
      ),
  })
}

/** Removes a node, and the maps that held nothing else. */
function take(root: ConfigNode, [key = '', ...rest]: KeyPath): ConfigNode | undefined {
  const child = root.child(key)
  const found = rest.length ? child && take(child, rest) : child
  if (found && (found === child || !child?.entries?.size)) root.deleteChild(key)
  return found
}

/** Moves keys or subtrees of a provider, given as `{ from: to }`. All else stays where it is. */
export function remap(provider: Provider, mapping: Readonly<Record<string, string>>): Provider {
  let moves = readAliases(mapping, '.')
  return relocate(
    provider,
    (context) => {
      moves = readAliases(mapping, context.delimiter)
      const shape = moves.reduce((all, [from, to]) => withShapeAt(all, from, shapeAt(context.shape, to)), context.shape)
      return loadAndChange(provider, { ...context, shape }, (root) => {
        // All are taken before any is put back, so that two keys can swap.
        const taken = moves.map(([from]) => take(root, keysOf(root, from.join(context.delimiter), context.delimiter)))
        return moves.reduce((tree, [, to], index) => {
          const node = taken[index]
          return node ? merge(tree, to.length ? node.derive('map').set(to, node) : node) : tree
        }, root)
      })
    },
    (path) => {
      const move = moves.find(([, to]) => startsWith(path, to))
      return move ? [...move[0], ...path.slice(move[1].length)] : path
    },
  )
}

/** Puts all of a provider's keys under a path. */
export function mount(path: Path, provider: Provider): Provider {
  let base = splitPath(path)
  return relocate(
    provider,
    (context) => {
      base = splitPath(path, context.delimiter)
      const shape = base.reduce(childShape, context.shape) ?? { types: [] }
      return loadAndChange(provider, { ...context, shape }, (root) =>
        base.length && root.entries?.size ? root.derive('map').set(base, root) : root,
      )
    },
    (at) => (startsWith(at, base) && at.length > base.length ? at.slice(base.length) : undefined),
  )
}
