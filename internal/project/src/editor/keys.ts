import { isDeepStrictEqual } from 'node:util'
import { type ConfigOptions, type DescribedKey, describeKeys } from '@varve/core'
import { ConfigError, type KeyPath, printable, REDACTED } from '@varve/tree'
import type { Profile } from '../lint/profiles.js'
import { mayTransform, replay } from '../lint/replay.js'
import { planOf } from '../plan.js'
import { allSettings } from '../settings.js'
import { place, toJson } from '../text.js'
import { STAND_IN } from '../without-secrets.js'
import type { KeyFacts, Outcome } from './analysis.js'
import { doubtsOf } from './doubt.js'
import type { Guarded } from './guard.js'
import { profileNames } from './study.js'

/** Longer text is cut short. */
const LONGEST_TEXT = 200

function show(value: unknown): string | undefined {
  if (value === undefined) return undefined
  if (value === REDACTED) return REDACTED
  // An open quote may have swallowed the next entries, secrets among them.
  const [firstLine = '', ...more] = toJson(value).split(/(?<!\\)(?:\\\\)*\\n(?!")/)
  return printable(more.length > 0 ? `${firstLine}…` : firstLine, LONGEST_TEXT)
}

/** The keys that were last described with each schema, and the other options that they depend on. */
const described = new WeakMap<object, { rest: unknown; keys: DescribedKey[] }>()

function describe(options: ConfigOptions): DescribedKey[] {
  const { schema, defaults, secrets, notSecret, delimiter } = options
  const rest = [defaults, secrets, notSecret, delimiter]
  const known = schema && described.get(schema)
  if (known && isDeepStrictEqual(known.rest, rest)) return known.keys
  try {
    const keys = describeKeys(options)
    if (schema) described.set(schema, { rest, keys })
    return keys
  } catch (error) {
    // The check reports it.
    if (!(error instanceof ConfigError)) throw error
    return []
  }
}

/** The keys that any profile declares. A key that is secret in one profile is secret in all. */
export function declaredIn({ given }: Guarded): DescribedKey[] {
  const keys = new Map<string, DescribedKey>()
  const all = [...given.values()]
  const isAlike = (a: ConfigOptions, b: ConfigOptions): boolean =>
    (['schema', 'defaults', 'secrets', 'notSecret'] as const).every((name) => a[name] === b[name])
  for (const options of all.filter((each) => all.find((other) => isAlike(each, other)) === each)) {
    for (const key of describe(options)) {
      const id = JSON.stringify(key.path)
      if (key.secret || !keys.has(id)) keys.set(id, key)
    }
  }
  return [...keys.values()]
}

function isChoice(value: unknown): value is string | number | boolean | null {
  return value === null || ['string', 'number', 'boolean'].includes(typeof value)
}

function declarationOf({ shape, sections, secret, type, required, ...key }: DescribedKey): Partial<KeyFacts> {
  return {
    summary: shape.description,
    // The name of a type may list its choices.
    type: secret && (shape.choices || shape.items?.choices) ? shape.types.join(' | ') : type,
    default: show(key.default),
    choices: secret ? undefined : shape.choices?.filter(isChoice),
    required,
    deprecated: [...sections, shape].some(({ deprecated }) => deprecated),
    secret,
  }
}

/** Every key and section that is declared, or that one of `profiles` has. */
export async function keysOf(
  project: Guarded,
  declared: readonly DescribedKey[],
  profiles: readonly Profile[],
  delimiter: string,
): Promise<KeyFacts[]> {
  const names = profileNames(project)
  const providers = [...project.given.values()].flatMap((options) => options.providers ?? [])
  // Only variables and flags are wanted. Files and stores spell a key as a phrase, such as "port in app.yaml".
  const spellers = [...new Map(providers.filter((each) => !planOf(each)).map((each) => [each.name, each])).values()]
  const keys = new Map<string, KeyFacts & { outcomes: Outcome[] }>()

  const add = (path: KeyPath, key?: DescribedKey): KeyFacts & { outcomes: Outcome[] } => {
    const known = keys.get(path.join(delimiter))
    if (known && !known.isSection) return known
    for (let depth = 1; depth < path.length; depth++) {
      const name = path.slice(0, depth).join(delimiter)
      if (keys.has(name)) continue
      const { description: summary, deprecated } = key?.sections[depth - 1] ?? {}
      const section = { path: path.slice(0, depth), name, isSection: true, isDeclared: key !== undefined }
      keys.set(name, { ...section, summary, deprecated, spellings: [], outcomes: [] })
    }
    const spellings = spellers.flatMap((provider) => provider.spell?.(key?.names ?? path) ?? [])
    const facts = {
      path,
      name: path.join(delimiter),
      isSection: false,
      isDeclared: key !== undefined,
      ...(key && declarationOf(key)),
      spellings: [...new Set(spellings.filter((spelling) => !/\s/.test(spelling)))],
      outcomes: profiles.map((_, index) => ({ profile: names[index], shown: undefined, source: undefined })),
    }
    if (!known) keys.set(facts.name, facts)
    return facts
  }

  for (const key of declared) add(key.path, key)
  for (const [index, profile] of profiles.entries()) {
    const { config, errors } = await replay(profile, 'all')
    const isUnchecked = errors.length > 0 && mayTransform(profile)
    if (!config) continue
    const isDoubtful = await doubtsOf(profile, declared)
    for (const { key, winner } of allSettings(config)) {
      const { outcomes, secret } = add(key)
      if (winner.origin?.source === STAND_IN) continue
      const isHidden = winner.shown !== undefined && (isDoubtful(key) || (secret && !winner.secret))
      const shown = show(isHidden ? REDACTED : winner.shown)
      outcomes[index] = { profile: names[index], shown, source: place(winner.origin) || undefined, isUnchecked }
    }
  }
  return [...keys.values()]
}
