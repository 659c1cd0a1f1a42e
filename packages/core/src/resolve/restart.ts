import { ConfigError, ConfigNode, createIssue, equal, type Issue, type KeyPath, type Origin } from '@varve/tree'
import { subtreePatterns } from '../binding/patterns.js'
import { suppliesIn } from '../kernel/dependents.js'
import { attempt, type Eventually } from '../kernel/eventually.js'
import type { Merged, Resolved } from '../kernel/snapshot.js'
import { redactedChanges } from '../secrecy/redact.js'
import { SCHEMA_DEFAULTS } from './defaults.js'
import { finish } from './finish.js'
import { heldVariables, isMadeFrom, withHeldEntries } from './held-variables.js'
import { resolve } from './resolve.js'
import type { Rules } from './rules.js'

/** A change that waits for a restart, with secrets redacted. */
export interface PendingChange {
  /** The key's path. */
  readonly path: string
  /** The value in use, or undefined if the key is new. */
  readonly running: unknown
  /** The value after a restart, or undefined if the key was removed. */
  readonly next: unknown
  /** Where `next` came from or, for a removed key, where `running` did. */
  readonly origin: Origin
}

/** Values in which the restart keys are as they were at the start. */
export interface Held extends Resolved {
  /** The merged layers of the first load. */
  readonly started?: ConfigNode
  /** The values of the first load. */
  readonly first?: ConfigNode
  /** The merged layers that these values were made from, before references to keys were filled in. */
  readonly running?: ConfigNode
  readonly pending?: readonly PendingChange[]
}

/** Returns whether a key keeps its earlier value. */
type IsHeld = (path: KeyPath, next: ConfigNode | undefined, earlier: ConfigNode | undefined) => boolean

/** `next`, with each held key as `started` has it. Where none differs, it is `next` itself. */
function mix(
  next: ConfigNode | undefined,
  started: ConfigNode | undefined,
  path: KeyPath,
  isHeld: IsHeld,
): ConfigNode | undefined {
  if (equal(next, started)) return next
  if (isHeld(path, next, started)) return started
  let mixed = next
  for (const key of new Set([...(started?.childKeys() ?? []), ...(next?.childKeys() ?? [])])) {
    const child = mix(next?.child(key), started?.child(key), [...path, key], isHeld)
    if (child === next?.child(key)) continue
    // A list cannot lose or keep one item by itself, so it stays whole.
    if ((next?.isArray() || started?.isArray()) && !(child && next?.hasChild(key))) return started
    if (mixed === next) mixed = next?.entries ? next.clone((each) => each) : (started as ConfigNode).derive('map')
    if (child) mixed?.setChild(key, child)
    else mixed?.deleteChild(key)
  }
  // Omit a new section if all its keys need a restart.
  return !started && mixed !== next && mixed?.entries?.size === 0 ? undefined : mixed
}

function pendingChanges(running: ConfigNode, next: ConfigNode, rules: Rules): PendingChange[] {
  return redactedChanges(running, next, rules).map(({ path, before, after, origin }) => ({
    path: path.join(rules.delimiter),
    running: before,
    next: after,
    origin,
  }))
}

function refuseMixture(error: unknown): never {
  if (!(error instanceof ConfigError)) throw error
  const reason = 'the change is valid only as a whole, and a part of it needs a restart'
  throw new ConfigError([createIssue('restart_needed', reason), ...error.issues])
}

/** `resolve`, but the keys that need a restart keep their first values. The whole and the mixture must both be valid. */
export function resolveHolding(merged: Merged<Rules>, previous: Held | undefined): Eventually<Held> {
  const { rules } = merged
  const { restart = [] } = rules.options
  if (restart.length === 0) return resolve(merged, previous)

  const input = finish(merged)
  const isRestart = subtreePatterns(restart, rules.delimiter)
  // A schema may give other values for the same input, as a random default does.
  const isRemade: IsHeld = (path, next, first) => next?.isLeaf() === true && first !== undefined && isRestart(path)
  const isRemadeDefault: IsHeld = (path, next, first) =>
    next?.from === SCHEMA_DEFAULTS && first?.from === SCHEMA_DEFAULTS && isRemade(path, next, first)
  const asAtFirst =
    (isHeld: IsHeld) =>
    (output: ConfigNode): ConfigNode =>
      mix(output, previous?.first ?? output, [], isHeld) ?? output

  const hold = (whole: Resolved): Eventually<Held> => {
    const started = previous?.started ?? input
    const first = previous?.first ?? whole.tree
    const supplies = suppliesIn(merged.slots)
    const mixed = mix(input, started, [], isRestart)
    if (mixed === input && asAtFirst(isRemade)(whole.tree) === whole.tree)
      return { ...whole, started, first, running: merged.merged, supplies, pending: [] }

    const supplied = previous?.supplies ?? []
    const held = heldVariables(input, mixed, supplies, supplied)
    const usesHeld: IsHeld = (_, next, earlier) => isMadeFrom(next ?? earlier, held)
    // The mixture is made before references to keys are filled in, so that they see the running values.
    const withVariables = mix(merged.merged, previous?.running, [], usesHeld)
    const running = mix(withVariables, started, [], isRestart) ?? new ConfigNode()
    const withPending = (resolved: Resolved): Held => {
      const pending = pendingChanges(resolved.tree, whole.tree, rules)
      const warn = ({ path, origin }: PendingChange): Issue =>
        createIssue('restart_needed', 'this change applies at the next start', path, origin)
      const warnings = [...resolved.warnings, ...pending.map(warn)]
      return {
        ...resolved,
        started,
        first,
        running,
        supplies: withHeldEntries(supplies, supplied, held),
        pending,
        warnings,
      }
    }
    const mixture = { ...merged, merged: running, issues: [] }
    return attempt(() => resolve(mixture, previous, finish(mixture), asAtFirst(isRemade)), withPending, refuseMixture)
  }
  return attempt(() => resolve(merged, previous, input, asAtFirst(isRemadeDefault)), hold)
}
