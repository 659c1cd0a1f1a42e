import { type ConfigOptions, type Issue, type LoadContext, type Provider, shapeAt, supplyVariables } from '@varve/core'
import { ConfigNode, createIssue, splitPath } from '@varve/tree'
import { place } from './text.js'

/** What a load came to. */
export interface Outcome {
  /** How many keys there are, if it succeeded. */
  readonly keys?: number
  readonly issues: readonly Issue[]
  readonly warnings: readonly Issue[]
}

/** Loads with new providers, and with `extra` below them. */
export type Attempt = (extra: readonly Provider[]) => Promise<Outcome>

export const STAND_IN = 'stand-in'
/** The libraries whose schemas check all else when a key is missing. */
const THOROUGH_VENDORS = ['varve', 'ajv']

function isSecretAt(name: string | undefined, context: LoadContext | undefined): boolean {
  if (!name || !context?.isSecret) return false
  const path = splitPath(name, context.delimiter)
  // A boolean is never secret by its name alone.
  return context.isSecret(path, shapeAt(context.shape, path)?.types.join() === 'boolean' ? false : undefined)
}

function skippedChecks({ schema, validate }: ConfigOptions): Issue[] {
  const mayRefine = schema && !THOROUGH_VENDORS.includes(schema['~standard'].vendor)
  const reasons = [
    ...(validate ? ['validate did not run'] : []),
    ...(mayRefine ? ["the schema's refinements and transforms of the sections around it may not have run"] : []),
  ]
  return reasons.map((reason) => createIssue('checks_skipped', `a secret is missing, so ${reason}`))
}

export function unsetVariableOf({ message }: Issue): string | undefined {
  return /the variable (\w+) is not set/.exec(message)?.[1]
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

/** Makes an attempt, and turns each missing secret from an issue into a warning. */
export async function excusingSecrets(attempt: Attempt, options: ConfigOptions): Promise<Outcome> {
  let context: LoadContext | undefined
  // Only a provider is told what the load takes for secret.
  const listener: Provider = {
    name: '--without-secrets',
    load(given) {
      context = given
      return {}
    },
  }
  const secretsWith = (code: string, { issues }: Outcome): Issue[] =>
    issues.filter((issue) => issue.code === code && isSecretAt(issue.path, context))

  let outcome = await attempt([listener])
  // A reference to an unset variable stops a load before the schema, which would leave every other key unchecked.
  const references = outcome.issues.filter(({ code }) => code === 'undefined_reference')
  const unresolved = secretsWith('undefined_reference', outcome).filter((issue) => unsetVariableOf(issue))
  if (unresolved.length > 0) outcome = await attempt([listener, standInsFor(unresolved)])
  const missing = secretsWith('missing', outcome)
  if (missing.length + unresolved.length === 0) return outcome

  const isAboutStandIn = ({ code, path, origin }: Issue): boolean =>
    code === 'invalid_value' && unresolved.some((each) => each.path === path && place(each.origin) === place(origin))
  // A stand-in also fixes a key that refers to the same variable and is no secret.
  const masked = references.filter(
    (issue) => !unresolved.includes(issue) && !outcome.issues.some(({ message }) => message === issue.message),
  )
  const others = [...masked, ...outcome.issues.filter((issue) => !missing.includes(issue) && !isAboutStandIn(issue))]
  const excused = [...unresolved, ...missing].map(({ path, origin }) =>
    createIssue('secret_excused', 'this secret is missing, which --without-secrets excuses', path, origin),
  )
  const skipped = outcome.issues.some((issue) => missing.includes(issue) || isAboutStandIn(issue))
    ? skippedChecks(options)
    : []
  return {
    issues: others.filter((issue) => !issue.warning),
    warnings: [...outcome.warnings, ...others.filter((issue) => issue.warning), ...excused, ...skipped],
  }
}
