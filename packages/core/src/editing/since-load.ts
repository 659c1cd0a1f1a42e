// A provider edits what its source holds now, which someone else may have changed since the load.

import { ConfigNode, fail, fromPlain, type KeyPath, layersOf } from '@varve/tree'
import { hintsOf } from '../binding/hints.js'
import { fold } from '../binding/spelling.js'
import type { Kernel } from '../kernel/kernel.js'
import type { Edit, Layer } from '../kernel/provider.js'
import { filled, type Slot } from '../kernel/slot.js'
import type { Rules } from '../resolve/rules.js'
import { writtenPath } from './for-source.js'
import { editedSlot, ownTree, type Target } from './target.js'

/** One save, as it was planned. */
export interface Plan {
  readonly target: Target
  readonly edits: readonly Edit[]
  /** The same edits, as the source spelled their keys when it was loaded. */
  readonly written: readonly Edit[]
}

/** The edits spelled anew, if the source has a key that they name in another spelling. `layer` is what it would hold after them. */
export function respelled(kernel: Kernel<Rules>, { target, edits, written }: Plan, layer: Layer): Edit[] | undefined {
  const { rules } = kernel.snapshot
  const top =
    layersOf(fromPlain(layer, {}, rules.limits))
      .at(-1)
      ?.clone() ?? new ConfigNode()
  const mayHaveTwin = written.map(({ path, value }) => {
    if (value === undefined) return true
    const key = path.at(-1) as string
    const parent = top.get(path.slice(0, -1))
    // A key with dots wins over its nested twin. A key that is not there has been spelled the format's own way.
    if (key.includes(rules.delimiter) || parent?.kind !== 'map') return false
    const wasThere = parent.deleteChild(key)
    return wasThere
  })
  const others = ownTree(kernel, filled(target.slot, top, rules, kernel.steps.bindKeys))

  let isRespelled = false
  const again = written.flatMap((edit, index) => {
    const { path } = edits[index] as Edit
    const twin = mayHaveTwin[index] && others.get(path) ? writtenPath(path, others) : edit.path
    const isItem = others.get(path.slice(0, -1))?.isArray()
    if (isItem || twin.join('\0') === edit.path.join('\0')) return edit
    isRespelled = true
    return edit.value === undefined ? [edit, { ...edit, path: twin }] : { ...edit, path: twin }
  })
  return isRespelled ? again : undefined
}

/** The values in a list as text, since a source may give back as text what it was given as a number. */
function outline(node: ConfigNode | undefined): string {
  const values: string[] = []
  node?.walk((each, path) => {
    const isComparable = typeof each.value !== 'object' && !each.entries && !hintsOf(each)?.finish
    if (isComparable) values.push(`${path.map(fold).join()}=${String(each.value)}`)
  })
  return values.sort().join('\n')
}

/** Refuses an edit by index to a list that has changed, in which that index may mean another item. */
export function refuseIfListChanged(kernel: Kernel<Rules>, { target, edits }: Plan, candidate: Slot): void {
  const { rules } = kernel.snapshot
  const lists = new Map<ConfigNode, KeyPath>()
  for (const { path } of edits) {
    const depth = path.findIndex((_, index) => target.own.get(path.slice(0, index))?.isArray())
    if (depth >= 0) lists.set(target.own.get(path.slice(0, depth)) as ConfigNode, path.slice(0, depth))
  }
  if (lists.size === 0) return
  const expected = ownTree(kernel, editedSlot(target, edits, rules))
  const actual = ownTree(kernel, candidate)
  for (const path of lists.values()) {
    if (outline(expected.get(path)) === outline(actual.get(path))) continue
    fail(
      'conflict',
      'someone else changed this list since it was loaded; reload, then save again',
      path.join(rules.delimiter),
    )
  }
}
