import { createIssue, type Issue, type KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { childShape } from '../shape/navigate.js'
import type { Pass } from './pass.js'

/** A path as sources spell it. */
function namesOf(path: KeyPath, root: Shape): KeyPath {
  let shape: Shape | undefined = root
  return path.map((key) => {
    shape = childShape(shape, key)
    return shape?.name ?? key
  })
}

function oneOf(ways: readonly string[]): string {
  if (ways.length <= 2) return ways.join(' or ')
  return `${ways.slice(0, -1).join(', ')}, or ${ways.at(-1)}`
}

/** Says every way to supply a missing key, highest layer first, and why it is needed if that is known. */
export function missing(path: KeyPath, { rules, slots }: Pick<Pass, 'rules' | 'slots'>, reason?: string): Issue {
  const names = namesOf(path, rules.shape)
  const groups = slots.flatMap(({ layers }) => layers.flatMap((layer) => layer.names))
  const given = groups.flatMap(([, group]) => group.children().map((node) => node.source))
  // A name that is set already has been bound to another key, and setting it again would not help.
  const ways = slots.flatMap(({ provider }) => provider.spell?.(names) ?? []).filter((way) => !given.includes(way))
  const advice = ways.length > 0 ? `set ${oneOf(ways.reverse())}` : undefined
  return createIssue('missing', ['missing', reason, advice].filter(Boolean).join('; '), path.join(rules.delimiter))
}
