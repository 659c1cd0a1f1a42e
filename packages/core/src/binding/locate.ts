import { type ConfigNode, type KeyPath, keysOf, type Path, splitPath } from '@varve/tree'
import { unalias } from './aliases.js'
import type { BindingRules } from './rules.js'

/** The exact keys that a user's path, under `base`, means in a tree. */
export function locate(
  { tree, rules }: { readonly tree: ConfigNode; readonly rules: BindingRules },
  path: Path,
  base: KeyPath = [],
): KeyPath {
  const start = tree.get(base)
  const keys = start ? keysOf(start, path, rules.delimiter) : splitPath(path, rules.delimiter)
  return unalias([...base, ...keys], rules.aliases)
}
