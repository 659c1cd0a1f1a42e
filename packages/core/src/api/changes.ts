import { type ConfigNode, diff, type KeyPath } from '@varve/tree'
import { attempt } from '../kernel/eventually.js'
import type { Snapshot } from '../kernel/snapshot.js'
import { isSecret, redact } from '../secrecy/redact.js'
import type { Change } from './config-types.js'

/** Hears of each new snapshot, whether or not a value changed. */
export type Listener = (after: Snapshot, before: Snapshot) => unknown

/** What changed under `base`, with secrets redacted. */
export function changesBetween(before: Snapshot, after: Snapshot, base: KeyPath): Change[] {
  const { rules } = after
  return diff(before.tree.get(base), after.tree.get(base)).map((change) => {
    const path = [...base, ...change.path]
    // A value that is secret on either side is hidden on both.
    const { tree } = isSecret(before.tree, path, rules) ? before : after
    return {
      path: change.path.join(rules.delimiter),
      before: redact(change.before, path, tree, rules),
      after: redact(change.after, path, tree, rules),
      origin: ((change.after ?? change.before) as ConfigNode).origin,
    }
  })
}

/** Calls listeners in the order of the snapshots, even when a listener makes a new one. One that throws stops no other. */
export function notifier(
  listeners: ReadonlySet<Listener>,
  failed: (error: unknown, after: Snapshot, before: Snapshot) => void,
): Listener {
  const waiting: [Snapshot, Snapshot][] = []
  return (...snapshots) => {
    if (waiting.push(snapshots) > 1) return
    for (const [after, before] of waiting) {
      for (const listener of [...listeners]) {
        if (listeners.has(listener)) {
          attempt<unknown, unknown>(
            () => listener(after, before),
            Boolean,
            (error) => void failed(error, after, before),
          )
        }
      }
    }
    waiting.length = 0
  }
}
