import { type ConfigNode, fail, failLimit, fromPlain, isPlainObject, type KeyPath } from '@varve/tree'
import type { BoundLayer, KernelHints } from '../binding/bind-keys.js'
import { attempt, type Eventually, ignore, issuesOf, throwIfAny } from '../kernel/eventually.js'
import type { Edit } from '../kernel/provider.js'
import type { Slot } from '../kernel/slot.js'
import { type Inputs, resolve, type Snapshot } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { isSecret, redact, refusal } from '../secrecy/redact.js'
import { edited, overridden, replaced } from './apply.js'

/** One edit for each leaf of a value, so that a map is merged into what a source holds. */
export function leafEdits(path: KeyPath, value: unknown, rules: Rules): Edit[] {
  if (path.length > rules.limits.depth) failLimit('depth', rules.limits)
  const entries = isPlainObject(value) ? Object.entries(value) : []
  if (path.length && !entries.length) return [{ path, value }]
  return entries.flatMap(([key, child]) => leafEdits([...path, key], child, rules))
}

/** Tries values on top of every layer, since one that a higher layer hides today must still be valid without it. */
export function checkValues(edits: readonly Edit[], snapshot: Snapshot): Eventually<void> {
  return attempt(
    () => resolve(overridden(snapshot, edits, 'save'), snapshot),
    ignore,
    (error) => throwIfAny(issuesOf(error, 'invalid_config').filter(({ origin }) => origin?.source === 'save')),
  )
}

/** Deletes for a section's keys that the source spells its own way, which may lie outside it there, as DB_HOST does. */
function strays(section: ConfigNode, at: KeyPath): Edit[] {
  return [...(section.entries ?? [])].flatMap(([key, child]) => {
    const path = [...at, key]
    return (child.hints as KernelHints | undefined)?.written ? { path, value: undefined } : strays(child, path)
  })
}

/** An edit as a provider needs it: with the source's own spelling of the path, and marked if secret. */
function forSource({ path, value }: Edit, own: ConfigNode, { tree, rules }: Snapshot): Edit {
  let written = path
  let secret = isSecret(tree, path, rules)
  path.forEach((key, index) => {
    const above = path.slice(0, index)
    const parent = own.get(above)
    const spelt = (parent?.child(key)?.hints as KernelHints | undefined)?.written
    if (spelt) written = [...spelt, ...path.slice(index + 1)]
    // One item cannot be saved into a list that another layer holds, or into text that was read as a list or map.
    if (parent?.entries ? parent.text !== undefined : tree.get(above)?.isArray()) {
      fail('cannot_save', 'this must be saved whole', above.join(rules.delimiter))
    }
  })
  redact(fromPlain(value), path, tree, rules, () => {
    secret = true
  })
  return { path: written, value, ...(secret && { secret }) }
}

/**
 * Validates what the configuration would be with the edits made to a slot's highest layer, and with `also`.
 * Only then does it write them.
 */
export async function write(
  { name, provider, layers }: Slot,
  edits: readonly Edit[],
  snapshot: Snapshot,
  also: (inputs: Inputs) => Inputs,
): Promise<void> {
  if (!provider.write) fail('cannot_save', `provider ${name} is read-only`)
  const { rules, strata } = snapshot
  const top = layers.at(-1) as BoundLayer
  const own = strata.find(({ layer }) => layer === top)?.own ?? top.tree
  const changes = edits.flatMap((edit) => {
    const { path, value } = edit
    const old = own.get(path)
    if (old?.kind !== 'map') return edit
    // An empty map has nothing to add to a map that is there.
    if (isPlainObject(value)) return []
    return [...strays(old, path), edit]
  })
  const layer = edited(own, changes, name, 'save', rules)
  await resolve(also(replaced(snapshot, [{ name, provider, layers: layers.with(-1, layer) }])), snapshot)
  const spelt = changes.map((edit) => forSource(edit, own, snapshot))
  try {
    if (spelt.length) await provider.write(spelt)
  } catch (error) {
    throwIfAny(refusal(error, 'write_failed', rules, layer.tree))
  }
}
