import { type ConfigNode, fail, type KeyPath, startsWith } from '@varve/tree'
import type { Goal } from './goal.js'
import type { Version } from './reading.js'
import type { Syntax } from './syntax.js'

/** Enough to recognise the keys by, and few enough for one line. */
const MOST_KEYS_SHOWN = 10

function listed(paths: readonly KeyPath[]): string {
  const shown = paths.slice(0, MOST_KEYS_SHOWN).map((path) => path.join('.'))
  const more = paths.length - shown.length
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '')
}

function anchorsNamed(names: readonly string[]): string {
  if (names.length === 0) return 'an anchor'
  return `${names.length > 1 ? 'the anchors' : 'the anchor'} ${names.map((name) => `&${name}`).join(', ')}`
}

/** The paths of the aliases and inherited keys that repeat a node or a part of it. */
function usersOf({ root, copies }: Version, used: ConfigNode): KeyPath[] {
  const paths: KeyPath[] = []
  root.walk((node, path) => {
    if (!copies.has(node)) return true
    if (node.start >= used.start && node.end <= used.end) paths.push(path)
    return false
  })
  return paths
}

/** Refuses the edit that asked for a change at a path, which could not be made. */
export function refuse(syntax: Syntax, before: Version, goal: Goal, at: KeyPath): never {
  const isRelated = (path: KeyPath): boolean => {
    const [a, b] = [`${path.join('.')}.`, `${at.join('.')}.`]
    return a.startsWith(b) || b.startsWith(a)
  }
  const culprit = goal.named.findLast(({ path }) => isRelated(path)) ?? goal.named[0]
  const name = culprit?.edit.path.join('.')
  const isDelete = culprit?.edit.value === undefined
  const { doc, root, copies } = before

  const old = root.get(at)
  const copyDepth = at.findIndex((_, depth) => copies.has(root.get(at.slice(0, depth + 1)) as ConfigNode))
  const anchors = syntax.aliases?.anchors(doc, root, at) ?? []
  if (copyDepth >= 0 && (isDelete || copyDepth < at.length - 1)) {
    const advice = isDelete ? 'delete it there' : `save it there, or save ${listed([at.slice(0, copyDepth + 1)])} whole`
    fail('edit_refused', `this key comes from ${anchorsNamed(anchors)}; ${advice}`, name)
  }
  const users = old ? usersOf(before, old).filter((path) => !startsWith(path, at)) : []
  if (users.length > 0) fail('edit_refused', `${anchorsNamed(anchors)} is still used by ${listed(users)}`, name)
  const reason = isDelete
    ? 'other keys would change if this one were deleted'
    : `${syntax.name} cannot hold this value here, or other keys would change with it`
  return fail('edit_refused', reason, name)
}

/** Refuses a batch that would change keys that it does not name, through their aliases. */
export function refuseFollowers(syntax: Syntax, before: Version, goal: Goal, followers: readonly KeyPath[]): never {
  const shared = goal.named
    .map(({ edit, path }) => ({ edit, anchors: syntax.aliases?.anchors(before.doc, before.root, path) ?? [] }))
    .filter(({ anchors }) => anchors.length > 0)
  const anchors = anchorsNamed([...new Set(shared.flatMap((each) => each.anchors))])
  const reason = `${listed(followers)} would change too, through ${anchors}; to allow that, set anchors: 'follow'`
  return fail('edit_refused', reason, (shared[0] ?? goal.named[0])?.edit.path.join('.'))
}
