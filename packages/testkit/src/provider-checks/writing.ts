import { type Config, ConfigError, type Edit, type WriteContext } from '@varve/core'
import { type Checks, demand, demandSame, searchable } from '../run.js'
import { FIRST, NUMERALS, SECOND } from '../subject.js'
import { type Setup, type Trial, withTrial } from '../trial.js'
import { failureOf, pause, within } from '../waiting.js'
import { keepsConcurrentWrites } from './racing.js'

/** An edit that some sources cannot make. `trace` is text that any way of making it leaves in the values. */
interface HardEdit {
  readonly what: string
  readonly edit: Edit
  readonly trace?: string
}

const AWKWARD = 'a = b # c'
const CHANGES = { level: AWKWARD, 'app.mode': undefined, 'more.note': 'new' }
const CHANGED = { level: AWKWARD, app: { title: 'alpha' }, more: { note: 'new' } }

const EXACT_CHANGES: readonly (readonly [what: string, changes: object, expected: object])[] = [
  ['a write of text that looks like numbers', NUMERALS, NUMERALS],
  ['a delete of a top-level key', { level: undefined }, { app: FIRST.app }],
  ['a delete of a section', { app: undefined }, { level: FIRST.level }],
]

const SET_LEVEL: Edit = { path: ['level'], value: SECOND.level }
const SET_MODE: Edit = { path: ['app', 'mode'], value: SECOND.app.mode }
const TITLE = 'gamma'
const SET_TITLE: Edit = { path: ['app', 'title'], value: TITLE }
const NEW_TITLE = { 'app.title': TITLE }

class Unwritable {
  toString(): never {
    throw new TypeError('this value has no text')
  }

  toJSON(): never {
    return this.toString()
  }
}

const HARD_EDITS: readonly HardEdit[] = [
  { what: 'null', edit: { path: ['odd'], value: null } },
  { what: 'a nested list', edit: { path: ['odd'], value: [['omega']] }, trace: 'omega' },
  { what: 'a bigint', edit: { path: ['odd'], value: 12345n } },
  { what: 'a symbol', edit: { path: ['odd'], value: Symbol('odd') } },
  { what: 'a value with no text', edit: { path: ['odd'], value: new Unwritable() } },
  { what: 'a key with special characters', edit: { path: ['o/d= d\n'], value: 'omega' } },
  { what: 'a key under a value', edit: { path: ['app', 'title', 'odd'], value: 'omega' } },
  { what: 'the key __proto__', edit: { path: ['app', '__proto__'], value: 'omega' } },
]

/** Long enough that a provider which does not await `verify` has begun to write. */
const VERIFY_MS = 10

function save(trial: Trial, config: Config, changes: object): Promise<void> {
  return within(trial.timeout, 'write did not end', config.save(trial.subject.provider, { ...changes }))
}

/** Calls `write` without the kernel, which would stop some edits itself, and returns whether it succeeded. */
async function tryWrite(trial: Trial, edits: readonly Edit[], verify?: WriteContext['verify']): Promise<boolean> {
  const { provider } = trial.subject
  const context = verify && { signal: trial.context().signal, verify }
  const failure = failureOf(() => provider.write?.(edits, context))
  return !(await within(trial.timeout, 'write did not end', failure))
}

/** Makes the source hold `SECOND` behind the provider's back, if the subject has a way to. */
async function changeElsewhere(trial: Trial): Promise<boolean> {
  if (trial.subject.update) {
    await trial.update(SECOND)
    return true
  }
  const second = await trial.reopen()
  if (!second) return false
  const config = await trial.open({ providers: [second] })
  if (!second.write) return false
  await within(trial.timeout, 'write did not end', config.save(second, SECOND))
  return true
}

async function appliesEdits(trial: Trial): Promise<boolean> {
  if (!trial.subject.provider.write) return false
  const config = await trial.open({ defaults: {} })
  await save(trial, config, CHANGES)
  demandSame(config.values, CHANGED, 'the values after a change, a delete and an add')
  return true
}

/** A provider may refuse these changes, but then it must store none of them. */
async function storesOrRefuses(trial: Trial, changes: object, expected: object, what: string): Promise<void> {
  const config = await trial.open({ defaults: {} })
  const saving = failureOf(() => config.save(trial.subject.provider, { ...changes }))
  const refusal = await within(trial.timeout, 'write did not end', saving)
  if (!refusal) demandSame(config.values, expected, `the values after ${what}`)
  demandSame(await trial.stored(config), refusal ? FIRST : expected, `the source after ${what}`)
}

async function writes(setup: Setup): Promise<boolean> {
  if (!(await withTrial(setup, appliesEdits))) return false
  for (const [what, changes, expected] of EXACT_CHANGES) {
    await withTrial(setup, (trial) => storesOrRefuses(trial, changes, expected, what))
  }
  return true
}

function canSeeWrites({ subject }: Trial): boolean {
  return !!subject.provider.write && !!subject.reopen
}

async function persistsEdits(trial: Trial): Promise<boolean> {
  if (!canSeeWrites(trial)) return false
  const config = await trial.open({ defaults: {} })
  await save(trial, config, CHANGES)
  demandSame(await trial.stored(config), CHANGED, 'what a second provider loads after a write')
  return true
}

/** Writes a hard edit between two easy ones, and returns whether the provider refused them. */
async function writesAllOrNone(trial: Trial, { what, edit, trace }: HardEdit): Promise<boolean> {
  const config = await trial.open({ defaults: {} })
  if (await tryWrite(trial, [SET_LEVEL, edit, SET_MODE])) {
    if (trace) await demandTrace(trial, config, what, trace)
    return false
  }
  demandSame(await trial.stored(config), FIRST, `the source after a refused write that held ${what}`)
  // Edits that were left in a copy would go out with the next write.
  await trial.reload(config)
  await save(trial, config, NEW_TITLE)
  const expected = { ...FIRST, app: { ...FIRST.app, title: TITLE } }
  demandSame(await trial.stored(config), expected, `the source after the write that followed one with ${what}`)
  return true
}

async function demandTrace(trial: Trial, config: Config, what: string, trace: string): Promise<void> {
  try {
    const stored = searchable(await trial.stored(config))
    demand(stored.includes(trace), `a write that held ${what} succeeded without storing it: found ${stored}`)
  } catch (error) {
    // A source that no longer loads does not show which edits were made.
    if (!(error instanceof ConfigError)) throw error
  }
}

async function isAtomic(setup: Setup): Promise<boolean> {
  if (!(await withTrial(setup, canSeeWrites))) return false
  let refusals = 0
  for (const hard of HARD_EDITS) {
    if (await withTrial(setup, (trial) => writesAllOrNone(trial, hard))) refusals++
  }
  return refusals > 0
}

async function keepsChangesOfOthers(trial: Trial): Promise<boolean> {
  if (!trial.subject.provider.write) return false
  const config = await trial.open({ defaults: {} })
  if (!(await changeElsewhere(trial))) return false
  const refusal = failureOf(() => config.save(trial.subject.provider, NEW_TITLE))
  if (await within(trial.timeout, 'write did not end', refusal)) {
    demandSame(await trial.stored(config), SECOND, 'the source after a write was refused as a conflict')
    await trial.reload(config)
    await save(trial, config, NEW_TITLE)
  }
  const expected = { ...SECOND, app: { ...SECOND.app, title: TITLE } }
  demandSame(await trial.stored(config), expected, 'the source after a write, with other keys changed since the load')
  return true
}

/** Returns whether the provider calls `verify` at all. */
async function obeysRefusal(trial: Trial): Promise<boolean> {
  if (!trial.subject.provider.write) return false
  const config = await trial.open({ defaults: {} })
  let verdict: Promise<unknown> | undefined
  const written = await tryWrite(trial, [SET_LEVEL], () => {
    const refusal = pause(VERIFY_MS).then(() => Promise.reject(new Error('refused by verify')))
    // Handled here, or a provider that ignores the promise would bring the test runner down.
    verdict = failureOf(() => refusal)
    return refusal
  })
  if (!verdict) return false
  await verdict
  demandSame(await trial.stored(config), FIRST, 'the source after verify threw')
  demand(!written, 'write succeeded though verify threw')
  return true
}

async function verifiesWhatItStores(trial: Trial, contested: boolean): Promise<void> {
  const config = await trial.open({ defaults: {} })
  if (contested && !(await changeElsewhere(trial))) return
  let verified: unknown
  const written = await tryWrite(trial, [SET_TITLE], async (layer) => {
    // The kernel reads the layer, so that names such as APP__TITLE bind as they do in a load.
    verified = (await trial.open({ defaults: {}, providers: [{ name: 'verified', load: () => layer }] })).values
  })
  demand(written || contested, 'write failed though verify accepted it')
  if (written) demandSame(verified, await trial.stored(config), 'the layer that verify was given')
}

async function honoursVerify(setup: Setup): Promise<boolean> {
  if (!(await withTrial(setup, obeysRefusal))) return false
  for (const contested of [false, true]) await withTrial(setup, (trial) => verifiesWhatItStores(trial, contested))
  return true
}

/** The checks of `write`. */
export function writingChecks(setup: Setup): Checks {
  return {
    write: () => writes(setup),
    persistence: () => withTrial(setup, persistsEdits),
    atomicity: () => isAtomic(setup),
    async conflict() {
      if (!(await withTrial(setup, keepsChangesOfOthers))) return false
      return withTrial(setup, keepsConcurrentWrites)
    },
    verify: () => honoursVerify(setup),
  }
}
