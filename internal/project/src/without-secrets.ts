import {
  type ConfigOptions,
  type Issue,
  isSecretName,
  type LoadContext,
  type Provider,
  shapeAt,
  supplyVariables,
  wrapProvider,
} from '@varve/core'
import { ConfigError, ConfigNode, createIssue, splitPath } from '@varve/tree'
import { isSecretsDir } from './plan.js'
import { place } from './text.js'
import { runsUserCode } from './unchecked.js'
import { unsetVariableOf } from './undefined-references.js'
import type { Unresolved } from './unresolved.js'

/** The result of a load. */
export interface Outcome {
  /** How many keys there are, if it succeeded. */
  readonly keys?: number
  readonly issues: readonly Issue[]
  readonly warnings: readonly Issue[]
}

/** Gives the providers to load in place of the application's. */
export type Arrange = (providers: readonly Provider[]) => readonly Provider[]

/** Loads with new providers, as `arrange` gives them. */
export type Attempt = (arrange: Arrange) => Promise<Outcome>

/** The value, and the source's name, of what replaces a missing secret. */
export const STAND_IN = 'stand-in'

function isSecretAt(name: string | undefined, context: LoadContext | undefined): boolean {
  if (!name || !context?.isSecret) return false
  const path = splitPath(name, context.delimiter)
  // A boolean is never secret by its name alone.
  return context.isSecret(path, shapeAt(context.shape, path)?.types.join() === 'boolean' ? false : undefined)
}

function skippedChecks({ schema, validate }: ConfigOptions): Issue[] {
  const reasons = [
    ...(validate ? ['validate did not run'] : []),
    ...(runsUserCode(schema)
      ? ["the schema's refinements and transforms of the sections around it may not have run"]
      : []),
  ]
  return reasons.map((reason) => createIssue('checks_skipped', `a secret is missing, so ${reason}`))
}

/** Whether an issue is a reference to an unset variable, and either the variable or the key is a secret. */
export function lacksSecret(issue: Issue, context: LoadContext | undefined): boolean {
  const name = unsetVariableOf(issue)
  return name !== undefined && (isSecretName(name) || isSecretAt(issue.path, context))
}

/** Lets a folder of secrets be missing, and calls `excuse` if it is. */
export function excusingFolder(provider: Provider, excuse: (issues: readonly Issue[]) => void): Provider {
  if (!isSecretsDir(provider)) return provider
  return wrapProvider(provider, {
    async load(context) {
      try {
        return await provider.load(context)
      } catch (error) {
        if (!(error instanceof ConfigError) || error.issues.some(({ code }) => code !== 'file_not_found')) throw error
        excuse(error.issues)
        return {}
      }
    },
  })
}

/** A provider that sets the variables which the references lack, for the providers listed after it. */
export function standInsFor(references: readonly Issue[]): Provider {
  const names = references.flatMap((issue) => unsetVariableOf(issue) ?? []).filter((name) => !(name in process.env))
  const entries = new Map(names.map((name) => [name, new ConfigNode('leaf', { name }, 0, 0, STAND_IN, STAND_IN)]))
  return {
    name: STAND_IN,
    load(context) {
      supplyVariables(context, { env: process.env, source: STAND_IN, entries, populate: true, override: false })
      return {}
    },
  }
}

/** Replaces the errors about an unresolved reference's text with warnings. The attempt must load with the options that `unresolved` gives. */
export function excusingReferences(attempt: Attempt, unresolved: Unresolved, options: ConfigOptions): Attempt {
  return async (arrange) => {
    let outcome = await attempt(arrange)
    if (unresolved.leaveOutAfter(outcome.issues)) outcome = await attempt(arrange)
    const references = unresolved.distinct
    if (references.length === 0) return outcome
    const reason = 'this reference is left unresolved, which --without-secrets excuses'
    const excused = references.map(({ keys, origin }) =>
      createIssue('secret_excused', reason, keys.join(options.delimiter ?? '.'), origin),
    )
    const others = outcome.issues.filter((issue) => !unresolved.excuses(issue))
    const hasRun = others.length === outcome.issues.length
    const skipped = skippedChecks(hasRun ? { validate: options.validate } : options)
    return {
      issues: others.filter(({ warning }) => !warning),
      warnings: [...outcome.warnings, ...others.filter(({ warning }) => warning), ...excused, ...skipped],
    }
  }
}

/** Makes an attempt, and turns each missing secret from an issue into a warning. */
export async function excusingSecrets(attempt: Attempt, options: ConfigOptions): Promise<Outcome> {
  let context: LoadContext | undefined
  // `isSecret` is only in a provider's context, so an empty provider fetches it.
  const listener: Provider = {
    name: '--without-secrets',
    load(given) {
      context = given
      return {}
    },
  }
  const folders = new Map<string | undefined, Issue>()
  const excuseFolder = (issues: readonly Issue[]): void => {
    const reason = 'this folder of secrets is missing, which --without-secrets excuses'
    for (const { origin } of issues) folders.set(origin?.source, createIssue('secret_excused', reason, '', origin))
  }
  const attemptWith = (...below: Provider[]): Promise<Outcome> =>
    attempt((providers) => [listener, ...below, ...providers.map((each) => excusingFolder(each, excuseFolder))])

  let outcome = await attemptWith()
  // A reference to an unset variable stops a load before the schema, which would leave every other key unchecked.
  const references: Issue[] = []
  const unresolved: Issue[] = []
  for (;;) {
    const found = outcome.issues.filter(
      ({ code, message }) => code === 'undefined_reference' && !references.some((each) => each.message === message),
    )
    references.push(...found)
    const lacking = found.filter((issue) => lacksSecret(issue, context))
    if (lacking.length === 0) break
    unresolved.push(...lacking)
    outcome = await attemptWith(standInsFor(unresolved))
  }
  const missing = outcome.issues.filter(({ code, path }) => code === 'missing' && isSecretAt(path, context))
  const warnings = [...outcome.warnings, ...folders.values()]
  if (missing.length + unresolved.length === 0) return { ...outcome, warnings }

  const isAboutStandIn = ({ code, path, origin }: Issue): boolean =>
    code === 'invalid_value' && unresolved.some((each) => each.path === path && place(each.origin) === place(origin))
  // A stand-in also fixes a key that refers to the same variable and is no secret.
  const masked = references.filter(
    (issue) => !unresolved.includes(issue) && !outcome.issues.some(({ message }) => message === issue.message),
  )
  const others = [...masked, ...outcome.issues.filter((issue) => !missing.includes(issue) && !isAboutStandIn(issue))]
  const byPlace = new Map([...unresolved, ...missing].map((issue) => [`${issue.path} ${place(issue.origin)}`, issue]))
  const excused = [...byPlace.values()].map(({ path, origin }) =>
    createIssue('secret_excused', 'this secret is missing, which --without-secrets excuses', path, origin),
  )
  const skipped = outcome.issues.some((issue) => missing.includes(issue) || isAboutStandIn(issue))
    ? skippedChecks(options).filter(({ message }) => !warnings.some((each) => each.message === message))
    : []
  return {
    issues: others.filter((issue) => !issue.warning),
    warnings: [...warnings, ...others.filter((issue) => issue.warning), ...excused, ...skipped],
  }
}
