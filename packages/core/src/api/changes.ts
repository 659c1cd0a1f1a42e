import { equal, type KeyPath, type Path } from '@varve/tree'
import { locate } from '../binding/locate.js'
import type { Listener } from '../kernel/listeners.js'
import type { Rules } from '../resolve/rules.js'
import { redactedChanges } from '../secrecy/redact.js'
import type { Change, ChangeEvent } from './config-types.js'
import { valueAt } from './reader.js'

/** Calls back with all that a snapshot changed under `base`, if anything. */
export function changeListener(base: KeyPath, callback: (event: ChangeEvent) => unknown): Listener<Rules> {
  return (after, before) => {
    const { rules } = after
    const changes = redactedChanges(before.tree, after.tree, rules, base).map(
      (change): Change => ({ ...change, path: change.path.join(rules.delimiter) }),
    )
    return changes.length > 0 ? callback({ changes }) : undefined
  }
}

export type ValueCallback = (value: unknown, previous: unknown) => unknown

/** Calls back with the new and the old value of one path, if they differ. */
export function valueListener(base: KeyPath, path: Path, callback: ValueCallback | undefined): Listener<Rules> {
  return (after, before) => {
    const keysAfter = locate(after, path, base)
    const keysBefore = locate(before, path, base)
    if (equal(after.tree.get(keysAfter), before.tree.get(keysBefore))) return undefined
    return callback?.(valueAt(after, keysAfter), valueAt(before, keysBefore))
  }
}
