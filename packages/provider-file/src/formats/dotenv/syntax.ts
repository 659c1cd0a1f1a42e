import { type VariableNames, variableName, variablePath } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { asText, leaves } from '../editing/compare.js'
import { flatSyntax } from '../editing/flat.js'
import { replaceValue } from '../editing/lines.js'
import type { Syntax } from '../editing/syntax.js'
import { valueTexts } from './print.js'
import { dotenvReading } from './read.js'

/** The letters and digits of a path's name. */
function folded(path: KeyPath): string {
  return variableName(path).replaceAll('_', '')
}

/** Returns whether a name breaks between words wherever a path does between keys: `A_B` for `a.b`, but not `AB`. */
function breaksLike(name: KeyPath, path: KeyPath): boolean {
  const words = variableName(name).split('_')
  const starts = new Set(words.map((_, count) => words.slice(0, count).join('')))
  return path.every((_, depth) => depth === 0 || starts.has(folded(path.slice(0, depth))))
}

function byFoldedName(root: ConfigNode): Map<string, KeyPath[]> {
  const paths = new Map<string, KeyPath[]>()
  for (const [path] of leaves(root)) {
    const name = folded(path)
    paths.set(name, [...(paths.get(name) ?? []), path])
  }
  return paths
}

export function dotenvSyntax(names: VariableNames): Syntax {
  const { separator = '__' } = names
  const nameOf = (path: KeyPath): string => variableName(['x'], names).slice(0, -1) + path.join(separator).toUpperCase()
  /** Kept for each tree, since every edit of a batch asks. */
  const indexes = new WeakMap<ConfigNode, Map<string, KeyPath[]>>()
  return {
    ...dotenvReading(names),
    ...flatSyntax((path, node, model) => {
      const [value] = valueTexts(asText(node))
      const keyword = /^export\s/.test(model) ? 'export ' : ''
      return value === undefined ? undefined : `${keyword}${nameOf(path)}=${value}`
    }),
    respell(path, root) {
      if (root.get(path)?.isLeaf()) return path
      const index = indexes.get(root) ?? byFoldedName(root)
      indexes.set(root, index)
      const alike = index.get(folded(path)) ?? []
      const same = alike.find((each) => each.join('.') === path.join('.'))
      if (same || root.get(path)) return path
      const other = alike.find((each) => breaksLike(each, path) && breaksLike(path, each.join('.').split('.')))
      return other ?? variablePath(variableName(path, names), names) ?? path
    },
    replace: ({ doc }, old, value) =>
      value.entries ? [] : replaceValue(doc, old, valueTexts(asText(value), doc.text.slice(old.start, old.end))),
  }
}
