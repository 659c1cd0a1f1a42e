import { resolve } from 'node:path'
import { type ConfigOptions, describeKeys, type KeyPath, splitWords } from '@varve/core'
import { demandContents, type Loaded, leafValues, toJson } from '@varve/project'
import { type ConfigNode, createIssue, fail, type Origin } from '@varve/tree'
import { diagnose } from '../output.js'
import { USER_FOLDER } from '../user-folder.js'
import { SHELL_NAME, variableFor } from '../variable-name.js'
import { Entries, type Entry } from './entries.js'

function textOf(value: unknown, key: string): string {
  demandContents(value, key)
  if (typeof value !== 'object') return String(value)
  const json = toJson(value)
  // A date or a URL is its text, without the quotes.
  return json.startsWith('"') ? JSON.parse(json) : json
}

/** Makes the function that names a key as the last `env` would read it, or else in upper snake case. */
function namer(options: ConfigOptions): (path: KeyPath) => string {
  const spellings = new Map(describeKeys(options).map(({ path, names }) => [JSON.stringify(path), names]))
  return (path) => {
    const names = spellings.get(JSON.stringify(path)) ?? path
    const usual = names.flatMap(splitWords).join('_').replace(/\W/g, '_').toUpperCase()
    return variableFor(names, options, SHELL_NAME) ?? usual
  }
}

/** The text of each variable, by name. */
export type Variables = Readonly<Record<string, string>>

/** What the providers gave for a configuration's present values. */
interface Supplied {
  /** Lowest first. */
  readonly layers: readonly ConfigNode[]
  readonly populated: Variables
}

interface Assignment {
  readonly text: string
  readonly key?: string
  readonly origin?: Origin | undefined
  /** The entries that this key's value overrides. */
  readonly overridden?: readonly Entry[]
  readonly namesFile?: boolean | undefined
}

/** An entry's text. A path that was read from the definition's folder is made absolute for a program that starts elsewhere. */
function textFrom({ text, namesFile }: Entry, value: unknown): string | undefined {
  if (text === undefined || process.cwd() === USER_FOLDER) return text
  return namesFile || value === resolve(text) ? resolve(text) : text
}

/** `null` is left out, since any text would be taken for a value. */
function assignmentsOf(config: Loaded, options: ConfigOptions, entries: Entries): Map<string, Assignment> {
  const nameOf = namer(options)
  const found = new Map<string, Assignment>()
  for (const [path, value] of leafValues(config.values)) {
    if (value === null || value === undefined) continue
    const { origin, shadowed, path: key } = config.explain(path)
    const source = entries.at(origin)
    // Other keys may have changed the items of a list since its entry was read.
    const isAsWritten =
      !Array.isArray(value) ||
      value.every((_, index) => entries.at(config.explain([...path, `${index}`]).origin) === source)
    // A changed list cannot go into the variable that holds the path of its file.
    const entry = isAsWritten || !source?.namesFile ? source : undefined
    const name = entry?.name ?? nameOf(path)
    const text = (isAsWritten && entry ? textFrom(entry, value) : undefined) ?? textOf(value, key)
    const other = found.get(name)
    if (other && other.text !== text)
      fail('duplicate_key', `${name} would be the name of both this key and ${other.key}`, key, origin)
    const overridden = shadowed.flatMap((each) => entries.at(each.origin) ?? [])
    found.set(name, { text, key, origin, overridden, namesFile: entry?.namesFile })
  }
  return found
}

/** Gives an overridden variable the winning text too, since a program may read the key by that name. */
function replaceOverridden(assignments: Map<string, Assignment>, environment: NodeJS.ProcessEnv): void {
  for (const winner of [...assignments.values()]) {
    for (const { name, namesFile } of winner.overridden ?? []) {
      if (environment[name] === undefined || assignments.get(name)?.key !== undefined) continue
      if (!namesFile === !winner.namesFile) assignments.set(name, winner)
      else
        diagnose(
          'warning',
          createIssue('shadowed', `overrides ${name}, which the program still gets`, winner.key, winner.origin),
        )
    }
  }
}

/** The configuration as variables, over those that it populates. */
export function variablesOf(config: Loaded, options: ConfigOptions, { layers, populated }: Supplied): Variables {
  const environment = { ...process.env, ...populated }
  const entries = new Entries(layers, environment)
  const assignments = new Map<string, Assignment>(
    Object.entries(populated).map(([name, text]) => [name, { text: entries.resolved(name, text) }]),
  )
  for (const [name, assignment] of assignmentsOf(config, options, entries)) assignments.set(name, assignment)
  replaceOverridden(assignments, environment)
  for (const [name, { text, key, origin }] of assignments) {
    if (text.includes('\0')) fail('invalid_value', 'a variable cannot hold the NUL character', key ?? name, origin)
    const embedded = entries.embeddedIn(text)
    if (embedded !== undefined)
      fail(
        'reference_failed',
        `this has the reference of ${embedded}, and not its secret; only a whole value is resolved`,
        key ?? name,
        origin,
      )
    const inherited = process.env[name]
    if (inherited && entries.resolved(name, inherited) !== text)
      diagnose('warning', createIssue('shadowed', `replaces the variable ${name}`, key, origin))
  }
  return Object.fromEntries([...assignments].map(([name, { text }]) => [name, text]))
}
