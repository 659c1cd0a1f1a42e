// To a load, a `.env` entry with no prefix and no key is only a variable, so a typo in its name leaves a lower value in force.
import { declaredKeys, type Issue, matchName, shapeAt, variableName, variablePath } from '@varve/core'
import { isSamePath } from '@varve/shared'
import { createIssue, type KeyPath } from '@varve/tree'
import { type Entry, isKept, type Role } from './entries.js'
import type { Profile, Recorded } from './profiles.js'
import { isOneSlipApart } from './slips.js'

/** A variable that sets a declared key. */
interface Spelling {
  readonly name: string
  readonly letters: string
  readonly key: KeyPath
  readonly profile: Profile
}

const VARIABLE = /^[A-Za-z_][\w.-]*$/
const WRITTEN_NAME = /^\s*(?:export\s+)?([\w.-]+)\s*[=:]/gm

const lettersOf = (name: string): string => name.replace(/[-_.]/g, '').toUpperCase()
const wordsOf = (name: string): string => name.replace(/[-_.]+/g, '_').toUpperCase()

const knownSpellings = new WeakMap<Recorded, Spelling[]>()

/** The names that a file can set keys by: those of its own provider, and those that later ones read. */
function spellingsIn(layer: Recorded, profile: Profile): Spelling[] {
  const known = knownSpellings.get(layer)
  if (known) return known
  const [own, ...later] = profile.options.providers?.slice(layer.rank) ?? []
  const spellings = (profile.shape ? declaredKeys(profile.shape) : []).flatMap(({ path: key, names }) => {
    const ownName = own?.spell ? own.spell(names)?.split(' in ')[0] : variableName(names)
    return [ownName, ...later.map((provider) => provider.spell?.(names))].flatMap((name) =>
      name && VARIABLE.test(name) ? { name, letters: lettersOf(name), key, profile } : [],
    )
  })
  knownSpellings.set(layer, spellings)
  return spellings
}

function setsKey(role: Role | undefined): boolean {
  if (!role) return false
  const { options, shape } = role.profile
  return options.unknownKeys === 'allow' || shapeAt(shape, role.key) !== undefined
}

/** Unlike a redundant entry, a misspelled one is not excused by `populate`, which takes every name. */
function isRead(name: string, profiles: readonly Profile[]): boolean {
  const reference = new RegExp(`\\$\\{?${name.replaceAll('.', '\\.')}(?!\\w)`)
  return profiles.some(
    ({ shape, layers, supplied, readVariables }) =>
      readVariables.has(name) ||
      matchName(variablePath(name) ?? [], shape).known ||
      [...new Set([...layers, ...supplied].map(({ file }) => file))].some((file) => reference.test(file?.text ?? '')),
  )
}

/** `DB_HOST` in place of `DB__HOST`, if the entry has no double underscore and both set the key. */
function inStyleOf(typed: string, { name, key, profile }: Spelling): string {
  if (typed.includes('__')) return name
  const single = name.replaceAll('__', '_')
  const { paths } = matchName([single], profile.shape)
  return paths.length === 1 && isSamePath(paths[0] as KeyPath, key) ? single : name
}

/** The variable that an entry's name is one slip away from, for a key that its file does not set. */
function meantBy(
  name: string,
  entry: Entry,
  entries: readonly Entry[],
  profiles: readonly Profile[],
): string | undefined {
  const { file } = entry
  const spellings = profiles.flatMap((profile) =>
    profile.layers.flatMap((layer) => (layer.file === file ? spellingsIn(layer, profile) : [])),
  )
  const letters = lettersOf(name)
  const near = spellings.filter((each) => each.letters === letters || isOneSlipApart(each.letters, letters))
  if (near.length === 0 || near.some((each) => wordsOf(each.name) === wordsOf(name))) return undefined
  // An empty entry may be in no layer, so the text is searched too.
  const written = [...file.text.matchAll(WRITTEN_NAME)].flatMap(([, each = '']) =>
    each === name ? [] : lettersOf(each),
  )
  const roles = entries.flatMap((each) => (each.file === file ? each.roles : []))
  const isSet = ({ key }: Spelling): boolean =>
    roles.some((role) => role && isSamePath(role.key, key)) ||
    spellings.some((each) => isSamePath(each.key, key) && written.includes(each.letters))
  const meant = near.find((each) => !isSet(each))
  return meant && inStyleOf(name, meant)
}

/** The `.env` entries with no prefix that nothing reads, and that look like a typo of a declared key's variable. */
export function misspelledVariables(entries: readonly Entry[], profiles: readonly Profile[]): Issue[] {
  return entries.flatMap((entry) => {
    const { variable: name, unprefixed } = entry.node.hints ?? {}
    // A leading underscore is a usual way to switch an entry off.
    if (!name || !unprefixed || name.startsWith('_') || entry.roles.some(setsKey) || isKept(entry)) return []
    const meant = meantBy(name, entry, entries, profiles)
    if (!meant || isRead(name, profiles)) return []
    return createIssue('misspelled_variable', `sets no declared key; did you mean ${meant}?`, name, entry.node.origin)
  })
}
