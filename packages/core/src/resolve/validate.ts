import { ConfigNode, equal, fromPlain, type Issue, type KeyPath, toPlain } from '@varve/tree'
import { attempt, type Eventually } from '../kernel/eventually.js'
import { issuesOf } from '../kernel/issues.js'
import { shapeAt } from '../shape/navigate.js'
import type { SchemaContext, SchemaResult, StandardSchema } from '../shape/standard-schema.js'
import { type Blame, type Picks, tryNext } from './choices.js'
import { type Complaint, complaintsOf } from './complaints.js'
import { type Converted, convert } from './convert.js'
import { withOrigins } from './origins.js'
import type { Pass } from './pass.js'
import { reportComplaints } from './report.js'
import { readIssue } from './vendors.js'

/** Each try runs the schema. Values that do not depend on each other are all tried at once, so few are ever needed. */
const MOST_TRIES = 256

/** What the schema made of one way to read the input. */
interface Verdict {
  readonly converted: Converted
  readonly complaints: readonly Complaint[]
  /** The schema's output, if it accepted the input. */
  readonly accepted?: { readonly value: unknown }
  /** What the schema threw. */
  readonly thrown?: { readonly error: unknown }
  /** Why to try another reading. */
  readonly blames: readonly Blame[]
}

function childAt(value: unknown, path: KeyPath): unknown {
  return path.reduce((parent, key) => (parent as Record<string, unknown> | null | undefined)?.[key], value)
}

/** The places where an accepted value seems to have been thrown away: by a fallback, or by another variant of a union. */
function doubtsAbout(output: unknown, { input, guarded, choices }: Converted, start: KeyPath): Blame[] {
  const outputAt = (path: KeyPath): unknown => childAt(output, path.slice(start.length))
  const replaced = guarded.filter(({ path, fallback }) => {
    const value = fromPlain(outputAt(path))
    return equal(value, fromPlain(fallback)) && !equal(value, input?.get(path.slice(start.length)))
  })
  const dropped = choices.filter(
    ({ path, inUnion }) => inUnion && input?.get(path.slice(start.length)) && outputAt(path) === undefined,
  )
  return [...replaced, ...dropped].map(({ path }) => ({ path, isVague: true, isDoubt: true }))
}

function judge(schema: StandardSchema, converted: Converted, start: KeyPath): Eventually<Verdict> {
  const { input, rules, warnings } = converted
  const varve: SchemaContext = {
    tree: input as ConfigNode,
    delimiter: rules.delimiter,
    cwd: rules.cwd,
    warn: (issue) => warnings.push(issue),
  }
  return attempt<SchemaResult<unknown>, Verdict>(
    () => schema['~standard'].validate(input && toPlain(input), { libraryOptions: { varve } }),
    (result) => {
      if (!result.issues) {
        return { converted, complaints: [], accepted: result, blames: doubtsAbout(result.value, converted, start) }
      }
      const complaints = complaintsOf(result.issues.flatMap(readIssue), input, shapeAt(rules.exact, start), start)
      return { converted, complaints, blames: complaints }
    },
    // A schema that throws does not say at which value, and no other reading is known to be safe.
    (error) => ({ converted, complaints: [], thrown: { error }, blames: [] }),
  )
}

function isBetter(verdict: Verdict, best: Verdict): boolean {
  if (verdict.thrown) return false
  if (best.accepted) return verdict.accepted !== undefined && verdict.blames.length < best.blames.length
  // Of two refusals, the later has more values of the right type, and so says more about what is wrong with them.
  return verdict.accepted !== undefined || verdict.complaints.length <= best.complaints.length
}

/** Converts and validates until the schema accepts a reading, or there is none left to try. */
function search(schema: StandardSchema, tree: ConfigNode, start: KeyPath, pass: Pass): Eventually<Verdict> {
  const picks: Picks = new Map()
  const tryOnce = (tries: number, best?: Verdict): Eventually<Verdict> =>
    attempt(
      () => judge(schema, convert(tree, start, pass, picks), start),
      (verdict) => {
        const better = !best || isBetter(verdict, best) ? verdict : best
        const hasNext = tries < MOST_TRIES && tryNext(verdict.converted.choices, verdict.blames, picks)
        return hasNext ? tryOnce(tries + 1, better) : better
      },
    )
  return tryOnce(1)
}

/** A valid tree with origins, or the input with all that is wrong with it. */
export interface Validated {
  readonly tree: ConfigNode
  readonly issues: readonly Issue[]
  readonly warnings: readonly Issue[]
}

/** A tree that has a subtree at `start`, so that messages and secret patterns see whole paths. */
export function wholeTree(subtree: ConfigNode | undefined, start: KeyPath): ConfigNode {
  if (!subtree) return new ConfigNode()
  return start.length > 0 ? subtree.derive('map').set(start, subtree) : subtree
}

function conclude({ converted, complaints, accepted, thrown }: Verdict, start: KeyPath): Validated {
  const { input, issues, warnings } = converted
  const whole = wholeTree(input, start)
  if (accepted) return { tree: withOrigins(accepted.value, whole, start, converted), issues, warnings }
  if (thrown) issues.push(...issuesOf(thrown.error, 'invalid_value'))
  else reportComplaints(complaints, whole, converted)
  return { tree: whole, issues, warnings }
}

/** Converts the subtree at `start`, and runs the schema on it if there is one. */
export function validate(tree: ConfigNode, pass: Pass, start: KeyPath = []): Eventually<Validated> {
  const { schema } = pass.rules.options
  if (schema) {
    return attempt(
      () => search(schema, tree, start, pass),
      (verdict) => conclude(verdict, start),
    )
  }
  const { input, issues, warnings } = convert(tree, start, pass, new Map())
  return { tree: input as ConfigNode, issues, warnings }
}
