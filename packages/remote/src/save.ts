import { setTimeout as sleep } from 'node:timers/promises'
import { fail } from '@varve/tree'
import { entriesAfter, sameEntries, sameEntry } from './entries.js'
import type { Entry, Operation, State } from './store.js'

/** Of writers that race, one wins each round. With the pauses, this many rounds take about three seconds. */
const MAX_ROUNDS = 25
/** A round's random pause is up to this much longer than that of the round before. */
const PAUSE_STEP_MS = 20

/** What one save needs from its provider. */
interface Save {
  /** What the current layer was made from, if there was a load. */
  readonly loaded: readonly Entry[] | undefined
  readonly signal: AbortSignal
  plan(entries: readonly Entry[]): Operation[]
  read(): Promise<State>
  verify(entries: readonly Entry[]): void | Promise<void>
  commit(operations: readonly Operation[], verified: State): Promise<boolean>
}

function failConflict(reason: string, operations: readonly Operation[]): never {
  return fail('conflict', reason, '', { provider: '', source: operations.map(({ key }) => key).join(', ') })
}

function failChanged(operations: readonly Operation[]): never {
  return failConflict('someone else changed this since it was loaded; reload, then save again', operations)
}

/** Refuses a save if a key that it names was changed, deleted or added since the load. */
function refuseIfChanged(
  save: Save,
  loaded: readonly Entry[],
  now: readonly Entry[],
  operations: readonly Operation[],
): void {
  if (sameEntries(loaded, now)) return
  const byKey = new Map(now.map((entry) => [entry.key, entry]))
  const changed = operations.filter(({ key, was }) => !sameEntry(was, byKey.get(key)))
  if (changed.length > 0) failChanged(changed)
  // A key that is new in a section being deleted, for one, has no operation yet.
  const planned = new Set(operations.map(({ key }) => key))
  const added = save.plan(now).filter(({ key }) => !planned.has(key))
  if (added.length > 0) failChanged(added)
}

/** Verifies what the store would hold now, and commits. If another key changes in between, it starts again. */
export async function runSave(save: Save): Promise<void> {
  const { signal } = save
  const refuseIfAborted = (): void => {
    if (signal.aborted) fail('closed', 'the save was aborted')
  }
  refuseIfAborted()
  let state = await save.read()
  const loaded = save.loaded ?? state.entries
  const operations = save.plan(loaded)
  for (let round = 0; round < MAX_ROUNDS; round++) {
    refuseIfChanged(save, loaded, state.entries, operations)
    if (operations.length === 0) return
    await save.verify(entriesAfter(state.entries, operations))
    refuseIfAborted()
    if (await save.commit(operations, state)) return

    await sleep(Math.random() * round * PAUSE_STEP_MS, undefined, { signal }).catch(refuseIfAborted)
    const refused = state
    state = await save.read()
    // The same commit would be refused again.
    if (state.revision === refused.revision && sameEntries(state.entries, refused.entries)) failChanged(operations)
  }
  failConflict('other keys kept changing while this save was checked; save again', operations)
}
