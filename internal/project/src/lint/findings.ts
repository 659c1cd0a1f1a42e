import { type Issue, shapeAt } from '@varve/core'
import { ConfigError, createIssue, formatOrigin, type KeyPath } from '@varve/tree'
import { type Entry, isKept, type Role, readEntries, writtenValue } from './entries.js'
import { misspelledVariables } from './misspelled.js'
import { needlessAmong } from './needless.js'
import type { Profile } from './profiles.js'
import { replay } from './replay.js'
import { trackedSecretFiles } from './secret-files.js'
import { secretsInClear } from './secrets.js'
import { isTagged } from './tags.js'
import { hasReference } from './trees.js'
import { unknownKeys } from './unknown-keys.js'

export interface Finding {
  readonly issue: Issue
  /** What `--fix` may try: to move the entry to another key, or with none, to delete it. */
  readonly remedy?: { readonly entry: Entry; readonly to?: KeyPath }
}

/** How lint knows every way to load the files: from the listed profiles, from flags, or not at all. */
export type Coverage = 'profiles' | 'flags' | 'unknown'

type Entries = ReadonlyMap<string, Entry>

const REFERENCE = /\$\{|(?:^|[\s=:"'])\$[A-Z_][A-Z\d_]*["']?\s*$/
const FILE_PROVIDER = /^(file|config|directory):/

function issueAt(entry: Entry, role: Role, code: string, reason: string): Issue {
  return createIssue(code, reason, role.key.join(role.profile.options.delimiter ?? '.'), entry.node.origin)
}

/** An override has a purpose if what is under it can change: through a reference, or a source such as variables. */
function overridesFixedValue(entry: Entry, { under, profile }: Role, entries: Entries): boolean {
  if (under === undefined) return false
  const lower = entries.get(under)
  if (REFERENCE.test(writtenValue(entry)) || (lower && REFERENCE.test(writtenValue(lower)))) return false
  const rankOf = (each?: Entry): number => profile.layers.find(({ file }) => each && file === each.file)?.rank ?? -1
  const between = profile.options.providers?.slice(rankOf(lower) + 1, rankOf(entry)) ?? []
  return between.every(({ name }) => FILE_PROVIDER.test(name))
}

/** With no list of profiles, another run may choose other files from the same folder. */
function isHidden(entry: Entry, { winner }: Role, entries: Entries, listsProfiles: boolean): boolean {
  const hider = winner === undefined ? undefined : entries.get(winner)
  if (!hider) return false
  const { provider } = entry.layer
  return listsProfiles || hider.layer.provider !== provider || provider.startsWith('directory:')
}

/** A `.env` entry may be there for the sake of a reference, another provider or the program. */
function isUsedAsVariable({ node }: Entry, profiles: readonly Profile[]): boolean {
  const name = node.hints?.variable
  if (name === undefined) return false
  const mentions = (text = ''): boolean => text.includes(`$${name}`) || text.includes(`\${${name}`)
  return profiles.some(
    ({ layers, supplied, usedVariables }) =>
      usedVariables.has(name) || [...layers, ...supplied].some(({ file }) => mentions(file?.text)),
  )
}

/** The files of a `directory` are always read together, and nothing comes between them. */
function isInOneDirectory({ layer }: Entry, other: Entry | undefined): boolean {
  return layer.provider.startsWith('directory:') && layer.provider === other?.layer.provider
}

/** The finding for an entry that looks dead. It is reported only if a replay without the entry confirms it. */
function deadLine(entry: Entry, entries: Entries, profiles: readonly Profile[], coverage: Coverage): Finding[] {
  const roles = entry.roles.filter((role) => role !== undefined)
  if (roles.length < entry.roles.length || isUsedAsVariable(entry, profiles)) return []
  const lower = roles.flatMap(({ winner, under }) => (winner === undefined && entries.get(under ?? '')) || [])
  if (entry.file.foreign || [entry, ...lower].some((each) => isTagged(each, profiles))) return []
  // What a reference gives is not known. It may be empty, or a map, and then lets a lower value through.
  const rivals = roles.flatMap(({ winner, under }) => entries.get(winner ?? under ?? '') ?? [])
  if ([entry, ...rivals].some(({ node }) => hasReference(node))) return []
  const live = roles.filter((role) => !isHidden(entry, role, entries, coverage === 'profiles'))
  if (!live.every((role) => role.winner === undefined && overridesFixedValue(entry, role, entries))) return []
  const role = (live[0] ?? roles[0]) as Role
  const [code, reason] =
    live.length > 0
      ? ['redundant_override', `equals the value that it overrides, from ${role.under}`]
      : ['hidden_value', `is overridden in every profile, such as by ${role.winner}`]
  if (coverage !== 'unknown' || isInOneDirectory(entry, entries.get(role.winner ?? role.under ?? '')))
    return [{ issue: issueAt(entry, role, code, reason), remedy: { entry } }]
  const doubt = 'the definition lists no profiles, so another environment may need it'
  return [{ issue: issueAt(entry, role, code, `${reason}; ${doubt}`) }]
}

function usesAlias({ path }: Entry, { key, profile }: Role): boolean {
  const { aliases = {}, delimiter = '.' } = profile.options
  const fold = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  const written = path.join(delimiter)
  if (written === key.join(delimiter)) return false
  if (Object.hasOwn(aliases, written)) return true
  if (fold(written) === fold(key.join(''))) return false
  return Object.keys(aliases).some((old) => fold(written).startsWith(fold(old)))
}

function isDeprecated({ key, profile }: Role): boolean {
  return key.some((_, index) => shapeAt(profile.shape, key.slice(0, index + 1))?.deprecated)
}

function oldNames(entry: Entry, profiles: readonly Profile[], coverage: Coverage): Finding[] {
  const roles = entry.roles.filter((role) => role !== undefined)
  const findings: Finding[] = []
  const aliased = roles.find((role) => usesAlias(entry, role))
  if (aliased) {
    const issue = issueAt(entry, aliased, 'old_name', 'is set under an old name')
    // The file of an unlisted profile may refer to a variable.
    const mayBeUsed = coverage === 'unknown' && entry.node.hints?.variable !== undefined
    const mustStay =
      mayBeUsed ||
      hasReference(entry.node) ||
      entry.file.foreign ||
      isTagged(entry, profiles) ||
      isUsedAsVariable(entry, profiles)
    findings.push(mustStay ? { issue } : { issue, remedy: { entry, to: aliased.key } })
  }
  const deprecated = roles.find(isDeprecated)
  if (deprecated) findings.push({ issue: issueAt(entry, deprecated, 'deprecated', 'is deprecated') })
  return findings
}

/** All that is wrong with the files. It throws if the layers of a profile do not merge. */
export async function findAll(profiles: readonly Profile[], coverage: Coverage): Promise<Finding[]> {
  for (const profile of profiles) {
    const { config, errors } = await replay(profile, 'all')
    if (!config) throw new ConfigError(errors)
  }
  const findings = (await unknownKeys(profiles)).map((issue): Finding => ({ issue }))
  const entries = await readEntries(profiles)
  const placeOf = ({ issue }: Finding): string => (issue.origin ? formatOrigin(issue.origin) : '')
  const unknown = new Set(findings.map(placeOf))
  for (const issue of misspelledVariables([...entries.values()], profiles))
    if (!unknown.has(placeOf({ issue }))) findings.push({ issue })
  const judged = [...entries.values()]
    .filter((entry) => !isKept(entry))
    .map((entry) => ({ entry, dead: deadLine(entry, entries, profiles, coverage) }))
  const suspects = judged.flatMap(({ entry, dead }) => (dead.length > 0 ? entry : []))
  const needless = await needlessAmong(suspects, profiles)
  for (const { entry, dead } of judged)
    findings.push(...(needless.has(entry) ? dead : []), ...oldNames(entry, profiles, coverage))
  for (const issue of await secretsInClear(profiles, entries.values())) findings.push({ issue })
  for (const issue of await trackedSecretFiles(profiles)) findings.push({ issue })
  return findings.sort((a, b) => placeOf(a).localeCompare(placeOf(b), 'en', { numeric: true }))
}
