import { type ConfigNode, fail, type KeyPath, keysOf, merge, type Path, splitPath, startsWith } from '@varve/tree'
import { changeLayers } from '../api/change-layers.js'
import { wrapProvider } from '../api/wrap-provider.js'
import { takeOut } from '../binding/dotted-keys.js'
import type { Edit, Provider } from '../kernel/provider.js'
import type { Shape } from '../kernel/shape.js'
import { shapeAt, withShapeAt } from '../shape/navigate.js'

type Move = readonly [from: KeyPath, to: KeyPath]

/** How a provider's paths differ from the configuration's. Each is given the configuration's delimiter. */
interface Relocation {
  /** The declarations, at the provider's own paths. */
  shape(declared: Shape, delimiter: string): Shape
  /** A layer of the provider, at the configuration's paths. */
  outward(root: ConfigNode, delimiter: string): ConfigNode
  /** The configuration's path for one of the provider's own. */
  outwardPath(path: KeyPath, delimiter: string): KeyPath
  /** The provider's own path for one of the configuration's, if it has one. */
  inward(path: KeyPath, delimiter: string): KeyPath | undefined
  /** The same for an edit, which must reach all that is at the path, and nothing else. By default it is `inward`. */
  inwardEdit?(path: KeyPath, delimiter: string): KeyPath | undefined
}

function relocate(inner: Provider, { shape, outward, outwardPath, inward, inwardEdit = inward }: Relocation): Provider {
  const moved = changeLayers(inner, (root, context) => outward(root, context.delimiter))
  // It is not known until the first load.
  let delimiter = '.'
  const editInward = (edit: Edit): Edit => {
    const path = inwardEdit(edit.path, delimiter)
    if (!path) fail('cannot_save', `${inner.name} does not supply this key as one value`, edit.path.join(delimiter))
    return { ...edit, path }
  }

  return wrapProvider(moved, {
    load(context) {
      delimiter = context.delimiter
      // A key is secret by the name that the provider has for it, or by where it ends up.
      const isSecret = (path: KeyPath, value?: unknown): boolean =>
        [path, outwardPath(path, context.delimiter)].some((each) => context.isSecret?.(each, value))
      return moved.load({ ...context, shape: shape(context.shape, delimiter), ...(context.isSecret && { isSecret }) })
    },
    spell(path) {
      const own = inward(path, delimiter)
      return own && moved.spell?.(own)
    },
    write: async (edits, context) => moved.write?.(edits.map(editInward), context),
  })
}

function isInside(path: KeyPath, section: KeyPath): boolean {
  return path.length > section.length && startsWith(path, section)
}

function under(path: KeyPath, node: ConfigNode): ConfigNode {
  return path.length > 0 ? node.derive('map').set(path, node) : node
}

/** Wraps a provider to move the keys or subtrees given as `{ from: to }`, leaving all others in place. */
export function remap(provider: Provider, mapping: Readonly<Record<string, string>>): Provider {
  const moves = (delimiter: string): Move[] =>
    Object.entries(mapping).map(([from, to]) => [splitPath(from, delimiter), splitPath(to, delimiter)])

  const outwardPath = (path: KeyPath, delimiter: string): KeyPath => {
    const keys = splitPath(path.join(delimiter), delimiter)
    const move = moves(delimiter).find(([from]) => startsWith(keys, from))
    return move ? [...move[1], ...keys.slice(move[0].length)] : path
  }
  /** The provider's own paths that end up at one of the configuration's, the one that wins first. */
  const sourcesOf = (path: KeyPath, delimiter: string): KeyPath[] => {
    const moved = moves(delimiter).flatMap(([from, to]) =>
      startsWith(path, to) ? [[...from, ...path.slice(to.length)]] : [],
    )
    const name = path.join(delimiter)
    return [...moved.reverse(), path].filter((own) => outwardPath(own, delimiter).join(delimiter) === name)
  }
  /** The provider's last layer, before any move. */
  let held: ConfigNode | undefined

  return relocate(provider, {
    shape(declared, delimiter) {
      let shape = declared
      for (const [from, to] of moves(delimiter)) shape = withShapeAt(shape, from, shapeAt(declared, to))
      return shape
    },
    outward(root, delimiter) {
      held = root.clone()
      // All are taken before any is put back, so that two keys can swap.
      const taken = moves(delimiter).flatMap(([from, to]) => {
        const node = takeOut(root, keysOf(root, from.join(delimiter), delimiter))
        return node ? under(to, node) : []
      })
      return taken.reduce((tree, part) => merge(tree, part), root)
    },
    outwardPath,
    inward: (path, delimiter) => sourcesOf(path, delimiter)[0],
    inwardEdit(path, delimiter) {
      const isHeld = (own: KeyPath): boolean => held?.get(own.join(delimiter), delimiter) !== undefined
      const sources = sourcesOf(path, delimiter)
      const own = sources.find(isHeld) ?? sources[0]
      if (!own) return undefined
      // One edit cannot cover a section that a key is moved into or out of.
      const isSplit = ([from, to]: Move): boolean => isHeld(from) && (isInside(from, own) || isInside(to, path))
      return moves(delimiter).some(isSplit) ? undefined : own
    },
  })
}

/** Wraps a provider to put all its keys under a path. */
export function mount(path: Path, provider: Provider): Provider {
  return relocate(provider, {
    shape: (declared, delimiter) => shapeAt(declared, splitPath(path, delimiter)) ?? { types: [] },
    outward: (root, delimiter) => (root.entries?.size ? under(splitPath(path, delimiter), root) : root),
    outwardPath: (own, delimiter) => [...splitPath(path, delimiter), ...own],
    inward(outer, delimiter) {
      const base = splitPath(path, delimiter)
      return startsWith(outer, base) && outer.length > base.length ? outer.slice(base.length) : undefined
    },
  })
}
