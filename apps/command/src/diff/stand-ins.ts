import type { ConfigOptions, Issue, Provider } from '@varve/core'
import { type Arrange, excusingSecrets, mapWith, withKnownKeysOnly } from '@varve/project'
import { createIssue, type KeyPath, splitPath } from '@varve/tree'
import { invalidSide, type Side } from './side.js'

/** Loads a side with new providers, as `arrange` gives them. Those in `above` override them. */
export type Load = (arrange: Arrange, above?: readonly Provider[], changes?: ConfigOptions) => Promise<Side>

/** Tried in turn for a missing secret, until the schema takes one. */
const STAND_INS: readonly unknown[] = ['5a'.repeat(32), '5a'.repeat(16), 'https://stand-in.invalid/', 58203917]

function providing(keys: KeyPath, value: unknown): Provider {
  const layer = mapWith(keys, value)
  return { name: `stand-in for ${JSON.stringify(keys)}`, load: () => layer }
}

/** Undefined if the schema or `validate` takes no stand-in. */
async function withStandIns(
  load: Load,
  arrange: Arrange,
  secrets: ReadonlyMap<string, KeyPath>,
): Promise<Side | undefined> {
  // A layer cannot set one key of an item without replacing the list.
  if ([...secrets.values()].flat().some((key) => /^\d+$/.test(String(key)))) return undefined
  const trials = [...secrets].map(([path, keys]) => ({ path, keys, turn: 0 }))
  while (trials.every(({ turn }) => turn < STAND_INS.length)) {
    const above = trials.map(({ keys, turn }) => providing(keys, STAND_INS[turn]))
    // The schema's own code may throw at a value that is not what it expects.
    const side = await load(arrange, above).catch(() => undefined)
    if (side?.errors.length === 0) return side
    const refused = trials.filter(({ path }) => side?.errors.some((issue) => issue.path === path))
    if (refused.length === 0) break
    for (const trial of refused) trial.turn++
  }
  return undefined
}

/** Changes to the options for a side whose schema cannot run. */
export function withoutSchema(options: ConfigOptions): ConfigOptions {
  return { ...withKnownKeysOnly(options), strict: false }
}

/** Loads a side whose secrets may be missing. With `unchecked`, or if no stand-in is taken, the schema does not run. */
export async function withoutSecrets(load: Load, options: ConfigOptions, unchecked: boolean): Promise<Side> {
  let arrange: Arrange = (providers) => providers
  let last: Side | undefined
  const outcome = await excusingSecrets(async (given) => {
    arrange = given
    last = await load(given)
    return { issues: last.errors, warnings: last.warnings }
  }, options)
  if (outcome.issues.length > 0) return invalidSide(outcome.issues)

  const paths = outcome.warnings.flatMap(({ code, path }) => (code === 'secret_excused' && path ? path : []))
  const secrets = new Map(paths.map((path) => [path, splitPath(path, options.delimiter ?? '.')]))
  let side: Side | undefined
  if (!unchecked) side = last?.errors.length === 0 ? last : await withStandIns(load, arrange, secrets)
  side ??= { ...(await load(arrange, [], withoutSchema(options))), unchecked: true }
  const excusedFolders = outcome.warnings.filter(({ code, path }) => code === 'secret_excused' && !path)
  return { ...side, excusedFolders, excused: [...secrets].map(([path, keys]) => ({ path, keys })) }
}

/** The warnings that say what a side's missing secrets kept from being compared. */
export function excusesOf({ excused = [], excusedFolders = [] }: Side): Issue[] {
  const reason = 'this secret is missing, so it was not compared'
  return [...excusedFolders, ...excused.map(({ path }) => createIssue('secret_excused', reason, path))]
}

export const SCHEMA_SKIPPED: Issue = createIssue(
  'checks_skipped',
  'no stand-in for a missing secret or a reference was accepted, so the schema and validate ran on neither side; ' +
    'what their transforms and computed defaults give was not compared',
)
