import type { ConfigNode, KeyPath } from '@varve/tree'
import { listOfOne } from './blocks.js'
import { firstDifference } from './compare.js'
import type { Goal } from './goal.js'
import { matchItems } from './match-items.js'
import type { Version } from './reading.js'
import type { Entry, Syntax } from './syntax.js'

/** One change of the text. But for `replace`, its path is that of the map or list whose children change. */
export type Step =
  | { readonly kind: 'replace'; readonly path: KeyPath; readonly value: ConfigNode }
  | { readonly kind: 'insert'; readonly path: KeyPath; readonly entries: readonly Entry[]; readonly isRest?: boolean }
  | { readonly kind: 'remove'; readonly path: KeyPath; readonly keys: readonly string[] }
  | { readonly kind: 'arrange'; readonly path: KeyPath; readonly order: readonly number[] }

/** A step, and the innermost value around it that an edit gave whole, which can be written anew if the step fails. */
export type PlannedStep = Step & { readonly within?: ConfigNode | undefined }

/** Where a node is. */
interface Place {
  readonly path: KeyPath
  /** Its path once the lists around it have lost their items. */
  readonly later: KeyPath
  readonly within?: ConfigNode | undefined
}

/** The paths of the nodes that a step changes. */
export function pathsOf(step: Step): KeyPath[] {
  if (step.kind === 'insert') return step.entries.map(([key]) => [...step.path, key])
  return step.kind === 'remove' ? step.keys.map((key) => [...step.path, key]) : [step.path]
}

/** Returns whether a list is a block's own list: the block with others, or alone and with some of its keys. */
function repeats(block: ConfigNode, list: ConfigNode): boolean {
  if (!block.hints?.repeatable || !list.isArray()) return false
  const items = list.children()
  if (items.some((item) => item.kind !== 'map')) return false
  return items.length > 1 || block.childKeys().some((key) => items[0]?.hasChild(key))
}

/**
 * The steps from a text to a goal, in three stages: values are set and added, then removed, and then lists are put in
 * order. So an item enters a list at its end, and indexes hold until the second stage. The last two stages go from the
 * inside out, so that no step changes the path of a later one. The values in `anew` are replaced whole.
 */
export function planSteps(syntax: Syntax, before: Version, goal: Goal, anew: ReadonlySet<ConfigNode>): PlannedStep[][] {
  const { doc, copies } = before
  const setting: PlannedStep[] = []
  const removing: PlannedStep[] = []
  const arranging: PlannedStep[] = []

  const isReplacedWhole = (old: ConfigNode, value: ConfigNode): boolean => {
    if (!old.entries || old.kind !== value.kind || anew.has(value)) return true
    if (!goal.given.has(value)) return false
    const isBarePair = old.entries.size === 0 && doc.marks?.get(old)?.bracketed === true && old.end - old.start === 2
    return isBarePair || value.entries?.size === 0 || copies.has(old)
  }

  const planMap = (old: ConfigNode, value: ConfigNode, { path, later, within }: Place): void => {
    const entries: Entry[] = []
    for (const [key, child] of value.entries ?? []) {
      const there = old.child(key)
      if (there === child) continue
      // A key that is only inherited gets an entry of its own.
      const isInherited = there && copies.has(there) && !doc.marks?.has(there) && goal.given.has(child)
      if (!there || (isInherited && firstDifference(child, there, syntax))) entries.push([key, child])
      else plan(there, child, { path: [...path, key], later: [...later, key], within })
    }
    const keys = old.childKeys().filter((key) => !value.hasChild(key))
    if (entries.length > 0) setting.push({ kind: 'insert', path, entries, within })
    if (keys.length > 0) removing.push({ kind: 'remove', path, keys, within })
  }

  const planList = (old: ConfigNode, value: ConfigNode, { path, later, within }: Place): void => {
    const oldItems = old.children()
    const items = value.children()
    const matches = goal.indexes.get(value) ?? matchItems(oldItems, items, syntax.textual)
    const entries: Entry[] = []
    const indexes = items.map((item, position) => {
      const match = matches[position]
      if (match !== undefined && match < oldItems.length) return match
      const index = oldItems.length + entries.length
      entries.push([`${index}`, item])
      return index
    })
    const ranks = new Map(indexes.toSorted((a, b) => a - b).map((index, rank) => [index, rank]))
    for (const [position, index] of indexes.entries()) {
      const there = oldItems[index]
      const place = { path: [...path, `${index}`], later: [...later, `${ranks.get(index)}`], within }
      if (there) plan(there, items[position] as ConfigNode, place)
    }
    const keys = old.childKeys().filter((key) => !ranks.has(Number(key)))
    const order = indexes.map((index) => ranks.get(index) as number)
    if (entries.length > 0) setting.push({ kind: 'insert', path, entries, within })
    if (keys.length > 0) removing.push({ kind: 'remove', path, keys: keys.reverse(), within })
    if (order.some((rank, position) => rank !== position)) {
      arranging.push({ kind: 'arrange', path: later, order, within })
    }
  }

  const plan = (there: ConfigNode, value: ConfigNode, place: Place): void => {
    if (there === value) return
    const isList = !there.isArray() && (goal.indexes.has(value) || repeats(there, value))
    const old = isList ? listOfOne(there) : there
    if (isReplacedWhole(old, value)) {
      const { path, within } = place
      if (firstDifference(value, there, syntax)) setting.push({ kind: 'replace', path, value, within })
      return
    }
    const inside = goal.given.has(value) ? { ...place, within: value } : place
    if (old.isArray()) planList(old, value, inside)
    else planMap(old, value, inside)
  }

  planMap(before.root, goal.root, { path: [], later: [] })
  return [setting, removing, arranging]
}
