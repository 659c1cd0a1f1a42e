import type { KeyPath, Path } from '@varve/tree'
import type { Resolved } from '../kernel/snapshot.js'

export function valueAt({ tree, values }: Resolved, path: KeyPath): unknown {
  // The tree is asked first, since the values have a prototype with keys such as `toString`.
  if (!tree.get(path)) return undefined
  return path.reduce((parent, key) => (parent as Record<string, unknown>)[key], values)
}

/**
 * Makes a getter that keeps what `read` gives until the snapshot changes. It is a closure because reading private fields
 * was measured to take longer than the look-up itself.
 */
export function cachedReader<S extends Resolved>(
  kernel: { readonly snapshot: S },
  read: (snapshot: S, path: Path) => unknown,
): (path: Path) => unknown {
  // Only keys that exist are kept, so this cannot outgrow the snapshot that it is of.
  const reads = new Map<Path, unknown>()
  let snapshot: S | undefined

  const lookUp = (path: Path): unknown => {
    if (snapshot !== kernel.snapshot) reads.clear()
    snapshot = kernel.snapshot
    const value = read(snapshot, path)
    if (value !== undefined && typeof path === 'string') reads.set(path, value)
    return value
  }
  return (path) => {
    const known = snapshot === kernel.snapshot ? reads.get(path) : undefined
    return known ?? lookUp(path)
  }
}

/** Makes `get`. */
export function reader<S extends Resolved>(
  kernel: { readonly snapshot: S },
  keysFor: (snapshot: S, path: Path) => KeyPath,
): (path: Path) => unknown {
  return cachedReader(kernel, (snapshot, path) => valueAt(snapshot, keysFor(snapshot, path)))
}
