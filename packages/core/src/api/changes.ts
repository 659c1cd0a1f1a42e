import { type ConfigNode, diff, equal, type KeyPath, type Path } from '@varve/tree'
import { locate } from '../binding/locate.js'
import { attempt, ignore } from '../kernel/eventually.js'
import { throwIfAny } from '../kernel/issues.js'
import type { Listener } from '../kernel/listeners.js'
import type { Snapshot } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { isSecret } from '../secrecy/classify.js'
import { redact } from '../secrecy/redact.js'
import { scrubbedIssues } from '../secrecy/scrub.js'
import type { Change, ChangeEvent } from './config-types.js'
import { valueAt } from './reader.js'

/** What changed under `base`, with secrets redacted. */
function changesBetween(before: Snapshot<Rules>, after: Snapshot<Rules>, base: KeyPath): Change[] {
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

/** Takes the secrets out of whatever a listener throws. */
function scrubbing(listener: Listener<Rules>): Listener<Rules> {
  return (after, before) =>
    attempt(
      () => listener(after, before),
      ignore,
      (error) => throwIfAny(scrubbedIssues(error, 'listener_failed', after.rules, after.tree, before.tree)),
    )
}

/** Calls back with all that a snapshot changed under `base`, if anything. */
export function changeListener(base: KeyPath, callback: (event: ChangeEvent) => unknown): Listener<Rules> {
  return scrubbing((after, before) => {
    const changes = changesBetween(before, after, base)
    return changes.length > 0 ? callback({ changes }) : undefined
  })
}

export type ValueCallback = (value: unknown, previous: unknown) => unknown

/** Calls back with the new and the old value of one path, if they differ. */
export function valueListener(base: KeyPath, path: Path, callback: ValueCallback | undefined): Listener<Rules> {
  return scrubbing((after, before) => {
    const keysAfter = locate(after, path, base)
    const keysBefore = locate(before, path, base)
    if (equal(after.tree.get(keysAfter), before.tree.get(keysBefore))) return undefined
    return callback?.(valueAt(after, keysAfter), valueAt(before, keysBefore))
  })
}
