import { type ConfigNode, diff, equal, fail, type KeyPath, toPlain } from '@varve/tree'
import type { LiveKernel } from '../kernel/live-kernel.js'
import type { Edit, Provider } from '../kernel/provider.js'
import { type Inputs, mergeLayers, withSlots } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { withOverrides } from './in-memory.js'
import { againstSource, byLeaf } from './plan.js'
import { editedSlot, targetOf } from './target.js'
import { write } from './write.js'

/** Deletes for the keys of `own` that a map which replaces it lacks. */
function deleteOthers(map: ConfigNode, own: ConfigNode, above: KeyPath): Edit[] {
  return [...(own.entries ?? [])].flatMap(([key, old]) => {
    const child = map.child(key)
    if (!child) return { path: [...above, key], value: undefined }
    return child.kind === 'map' && old.kind === 'map' ? deleteOthers(child, old, [...above, key]) : []
  })
}

/** The edits that make a source hold what it and the overrides at `path` come to, under the rules for merging. */
function mergingEdits(set: ConfigNode, own: ConfigNode | undefined, path: KeyPath, rules: Rules): Edit[] {
  const whole = (node: ConfigNode): Edit[] => byLeaf([{ path, value: toPlain(node) }], rules.limits)
  const rule = rules.rule?.(path)
  if (own?.kind !== set.kind || set.isLeaf()) return whole(set)
  if (set.isArray()) {
    if (rule !== 'append') return whole(set)
    const count = own.children().length
    // Items that are there are left alone, since what they are written as may not be their value.
    if (own.text === undefined) {
      return set.children().map((item, index) => ({ path: [...path, String(count + index)], value: toPlain(item) }))
    }
    return [{ path, value: [...own.children(), ...set.children()].map(toPlain) }]
  }
  if (rule === 'replace') return [...whole(set), ...deleteOthers(set, own, path)]
  return [...(set.entries ?? [])].flatMap(([key, child]) => mergingEdits(child, own.child(key), [...path, key], rules))
}

/** Writes what was `set` to one provider, and clears those overrides. The values stay as they are. */
export function commit(kernel: LiveKernel<Rules>, wanted: Provider | string): Promise<void> {
  return kernel.queue.add(async () => {
    const { snapshot, steps } = kernel
    const { overrides, rules, strata } = snapshot
    const paths = byLeaf([{ path: [], value: toPlain(overrides.tree) }], rules.limits).map(({ path }) => path)
    const target = await targetOf(kernel, wanted, paths)
    const edits = againstSource(mergingEdits(overrides.tree, target.own, [], rules), target.own)
    const mergedFrom = (inputs: Inputs<Rules>): ConfigNode => mergeLayers(inputs, steps, strata).merged
    const clearing = (inputs: Inputs<Rules>, paths: readonly KeyPath[]): Inputs<Rules> =>
      withOverrides(
        inputs,
        paths.map((path) => ({ path, value: undefined })),
      )

    const before = mergedFrom(withSlots(snapshot, [target.slot]))
    const saved = withSlots(snapshot, [editedSlot(target, edits, rules)])
    const without = mergedFrom(clearing(saved, paths))
    // Where a higher provider hides the saved value, the override has to stay.
    const shown = paths.filter((path) => equal(without.get(path), before.get(path)))
    const [changed] = diff(before, mergedFrom(clearing(saved, shown)))
    if (changed) {
      fail('cannot_save', `a commit to ${target.slot.name} would change this value`, changed.path.join(rules.delimiter))
    }

    // What is set while the write is under way stays set.
    const isAsCommitted = (inputs: Inputs<Rules>, path: KeyPath): boolean =>
      equal(inputs.overrides.tree.get(path), overrides.tree.get(path))
    return write(kernel, target, edits, (inputs) =>
      clearing(
        inputs,
        shown.filter((path) => isAsCommitted(inputs, path)),
      ),
    )
  })
}
