import { type DescribedKey, nearest } from '@varve/core'
import { ConfigError, createIssue, type Issue, isPlainObject, type KeyPath, type Origin } from '@varve/tree'
import { isWorthSearching } from '../scan/worth.js'
import { secretTestFor } from './contains-secret.js'
import type { PublicPaths } from './paths.js'

export type PublicData = Record<string, unknown>

/** A loaded configuration, as far as choosing its public values needs it. */
export interface Subject {
  readonly values: Readonly<PublicData>
  readonly declared: readonly DescribedKey[]
  /** Returns whether the scalar at a path is or holds a secret. */
  isSecret(path: KeyPath): boolean
  originOf?(path: KeyPath): Origin | undefined
}

type Leaf = readonly [path: KeyPath, value: unknown]

/** Each value that is neither a map nor a list. */
function scalarsIn(value: unknown, path: KeyPath = []): Leaf[] {
  if (!Array.isArray(value) && !isPlainObject(value)) return [[path, value]]
  return Object.entries(value).flatMap(([key, child]) => scalarsIn(child, [...path, key]))
}

/** The public part of a map. The patterns that match are added to `used`. */
function pick(map: Readonly<PublicData>, above: KeyPath, paths: PublicPaths, used: Set<string>): PublicData {
  const entries = Object.entries(map).flatMap(([key, value]) => {
    const path = [...above, key]
    for (const pattern of paths.covering(path)) used.add(pattern)
    const inside = isPlainObject(value) && paths.leadsInto(path) ? pick(value, path, paths, used) : undefined
    const chosen = paths.covers(path) ? value : inside
    return chosen === undefined ? [] : [[key, chosen]]
  })
  return Object.fromEntries(entries)
}

/** The type of a value that JSON would change or drop, and otherwise undefined. */
function misfitKind(value: unknown): string | undefined {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return undefined
  if (typeof value === 'number') return Number.isFinite(value) ? undefined : String(value)
  return typeof value === 'object' ? (value.constructor?.name ?? 'an object') : typeof value
}

const IS_SECRET = 'a secret cannot be public; take it out of public, or list it in notSecret if it is none'

function problemsIn(chosen: PublicData, subject: Subject, { delimiter }: PublicPaths): Issue[] {
  const secrets = scalarsIn(subject.values).filter(
    ([path, value]) => typeof value === 'string' && isWorthSearching(value) && subject.isSecret(path),
  )
  return scalarsIn(chosen).flatMap(([path, value]) => {
    const issue = (code: string, reason: string): Issue =>
      createIssue(code, reason, path.join(delimiter), subject.originOf?.(path))
    if (subject.isSecret(path)) return issue('public_secret', IS_SECRET)
    const kind = misfitKind(value)
    if (kind) return issue('invalid_public', `JSON cannot carry this public value (${kind}); make it text or a number`)
    const holds = secretTestFor(`${value}`)
    const [secretPath] = secrets.find(([, secret]) => holds(secret as string)) ?? []
    return secretPath ? issue('public_secret', `this public value holds the secret ${secretPath.join(delimiter)}`) : []
  })
}

function hintFor(pattern: string, names: readonly string[]): string {
  if (names.includes(pattern)) return '; a list is public only as a whole'
  if (pattern.endsWith('*') && names.some((name) => name.startsWith(pattern.slice(0, -1).toLowerCase()))) {
    return '; a variable that is not declared gives a key in lower case, so declare these keys'
  }
  const near = nearest(pattern, names)
  return near ? `; did you mean ${near}?` : ''
}

/** The public values, or an error with all that is wrong with them or with the patterns. */
export function selectPublic(subject: Subject, paths: PublicPaths): PublicData {
  const { declared, values } = subject
  const used = new Set(declared.flatMap(({ path }) => paths.covering(path)))
  const chosen = pick(values, [], paths, used)

  const names = [...declared.map(({ path }) => path), ...scalarsIn(values).map(([path]) => path)].map((path) =>
    path.join(paths.delimiter),
  )
  const unmatched = paths.patterns
    .filter((pattern) => !used.has(pattern))
    .map((pattern) =>
      createIssue('invalid_public', `this path in public matches no key${hintFor(pattern, names)}`, pattern),
    )
  // Refuse a secret key even while it is unset, or the error would first appear at deployment.
  const unset = declared
    .filter(({ path, secret }) => secret && paths.covers(path) && valueAt(values, path) === undefined)
    .map(({ path }) => createIssue('public_secret', IS_SECRET, path.join(paths.delimiter)))

  const issues = [...unmatched, ...problemsIn(chosen, subject, paths), ...unset]
  if (issues.length > 0) throw new ConfigError(issues)
  return chosen
}

export function valueAt(values: unknown, path: KeyPath): unknown {
  return path.reduce((parent, key) => (parent as PublicData | undefined)?.[key], values)
}
