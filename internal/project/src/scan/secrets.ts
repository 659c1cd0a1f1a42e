import { resolve } from 'node:path'
import { unescape as percentDecoded } from 'node:querystring'
import { describeKeys, type Issue, loadConfigSync, memory } from '@varve/core'
import { type ConfigNode, createIssue, isPlainObject, type KeyPath, REDACTED } from '@varve/tree'
import { isolated, type Project } from '../project.js'
import { valueAt } from '../public/select.js'
import { usageOf } from '../variable-usage.js'
import { STAND_IN } from '../without-secrets.js'
import { type Reading, readLeniently } from './load.js'
import { Scanner } from './scanner.js'
import { isPlaceholder, isWorthSearching } from './worth.js'

export interface Secret {
  readonly key: string
  readonly text: string
}

/** What there is to look for in a profile, as plain data. */
export interface Secrets {
  readonly secrets: Secret[]
  /** The keys whose secrets are too short or common to look for. */
  readonly skipped: string[]
  readonly warnings: Issue[]
  /** The absolute paths of the files that were read. */
  readonly sources: string[]
}

type Placed = readonly [path: KeyPath, text: string]

function textsIn(value: unknown, path: KeyPath, seen = new Set<unknown>()): Placed[] {
  if (['string', 'number', 'bigint'].includes(typeof value) || value instanceof URL) return [[path, String(value)]]
  if (seen.has(value)) return []
  seen.add(value)
  if (value instanceof Set) return textsIn([...value], path, seen)
  if (value instanceof Map) return textsIn(Object.fromEntries(value), path, seen)
  if (!Array.isArray(value) && !isPlainObject(value)) return []
  return Object.entries(value).flatMap(([key, child]) => textsIn(child, [...path, key], seen))
}

/** The leaves of every layer, highest first, and the `.env` entries, whether or not they set a key. */
function nodesOf({ recording }: Reading): [KeyPath, ConfigNode][] {
  const nodes: [KeyPath, ConfigNode][] = []
  for (const { root } of recording.layers.reverse()) {
    root.walk((node, path) => {
      if (!node.entries) nodes.push([node.hints?.variable ? [node.hints.variable] : [...path], node])
    })
  }
  for (const { entries } of recording.contexts.flatMap((context) => usageOf(context).supplies)) {
    for (const [name, entry] of entries) if (entry) nodes.push([[name], entry])
  }
  return nodes
}

/** Every text that may be or hold a secret. The final values come first, so that a secret is named by its key. */
function candidatesOf(reading: Reading): Placed[] {
  const { config, options, recording } = reading
  return [
    ...textsIn(config.values, []).filter(([path]) => config.isSecret(path) || !config.has(path)),
    ...nodesOf(reading).flatMap(([path, { value, text }]) => [...textsIn(value, path), ...textsIn(text, path)]),
    ...recording.contexts.flatMap((context) => textsIn(usageOf(context).asked, [])),
    ...textsIn(options.defaults, []),
    ...describeKeys(options).flatMap(({ path, shape }) => textsIn(shape.default, path)),
  ]
}

/** The parts of a text that its redacted form leaves out. */
function hiddenIn(text: string, shown: string): string[] {
  const [first = '', ...rest] = shown.split(REDACTED)
  let start = first.length
  return rest.flatMap((kept, index) => {
    const end = index === rest.length - 1 ? text.length - kept.length : text.indexOf(kept, start + 1)
    const part = text.slice(start, Math.max(start, end))
    start = end + kept.length
    return part || []
  })
}

/** The parts that are secret by their form, as the password of a URL is, even if the whole is secret too. */
function partsOf(text: string): string[] {
  const config = loadConfigSync({ providers: [memory({ text })], onWarning() {} })
  return hiddenIn(text, String(config.explain('text').value))
}

function secretsIn(text: string, redact: (text: string) => string): string[] {
  const shown = redact(text)
  if (shown === text) return []
  const parts = partsOf(text).filter((part) => redact(part) === REDACTED)
  // Samples often have a URL with a password such as `postgres`. If a password is merely short, look for the whole URL.
  const isSample = parts.length > 0 && parts.every(isPlaceholder)
  const hasShortPart = parts.some((part) => !isWorthSearching(part) && !isPlaceholder(part))
  const isWhole = !isSample && (shown === REDACTED || hasShortPart)
  const secrets = [...(isWhole ? [text] : []), ...parts, ...parts.map((part) => percentDecoded(part))]
  // Next and Vite take a `$` in a `.env` file for a reference, and so leak only what is before it.
  return [...secrets, ...secrets.map((secret) => secret.split('$')[0] as string).filter(isWorthSearching)]
}

/** The secrets of a profile, as far as it can be loaded. */
export async function secretsOf(project: Project, profile: string | undefined): Promise<Secrets> {
  const reading = await isolated(() => readLeniently(project, profile))
  const { config, options, problems } = reading
  const nameOf = (path: KeyPath): string => path.join(options.delimiter ?? '.')

  const keys = new Map<string, string>()
  const skipped = new Set<string>()
  const seen = new Set<string>()
  for (const [path, candidate] of candidatesOf(reading)) {
    if (seen.has(candidate)) continue
    seen.add(candidate)
    const texts = secretsIn(candidate, config.redact).map((text) => text.trim())
    for (const text of texts.filter((each) => !each.includes(STAND_IN) && !keys.has(each))) {
      keys.set(text, nameOf(path))
      if (!isWorthSearching(text)) skipped.add(nameOf(path))
    }
  }
  const secrets = [...keys].flatMap(([text, key]) => (isWorthSearching(text) ? { key, text } : []))

  const unset = describeKeys(options)
    .filter(({ path, secret }) => secret && valueAt(config.values, path) === undefined)
    .map(({ path }) => nameOf(path))
  const warnings = problems.filter(({ code, path = '' }) => code !== 'missing' || !unset.includes(path))
  if (unset.length > 0) warnings.push(createIssue('scan_incomplete', `not set, so not looked for: ${unset.join(', ')}`))
  const sources = new Set(nodesOf(reading).flatMap(([, { from }]) => (from.path ? resolve(from.path) : [])))
  // The key of a map may be a secret itself.
  const scanner = new Scanner(secrets)
  return {
    secrets: secrets.map(({ key, text }) => ({ key: scanner.shown(key), text })),
    skipped: [...skipped].map((key) => scanner.shown(key)),
    warnings,
    sources: [...sources],
  }
}
