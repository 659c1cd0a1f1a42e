import type { Explanation, Issue } from '@varve/core'
import { type Loaded, place, toJson, withoutPlace } from '@varve/project'
import { printable, REDACTED } from '@varve/tree'
import { demandKey } from './get.js'
import { print, show, showKey } from './output.js'
import { type Salvage, salvage } from './salvage.js'
import type { Session } from './session.js'
import { type Cell, table } from './table.js'

/** A value, with what is wrong with it if anything is. */
interface Entry extends Explanation {
  readonly problems?: readonly Issue[]
}

const HEADINGS = ['KEY', 'VALUE', 'SOURCE']
const NO_KEY = '(no key)'

function pathsUnder(config: Loaded, key: string | undefined, delimiter: string): string[] {
  if (key === undefined) return config.keys()
  if (!config.has(key)) return []
  const below = config.sub(key).keys().filter(Boolean)
  return below.length > 0 ? below.map((path) => key + delimiter + path) : [key]
}

function unsetEntry(path: string): Entry {
  return { path, value: undefined, origin: undefined, shadowed: [] }
}

function entryAt(path: string, { config, delimiter, isMisplacedSecret }: Salvage, reveal: boolean): Entry {
  if (!config?.has(path)) return unsetEntry(path)
  const entry = config.explain(path)
  if (reveal) return { ...entry, value: config.get(path) }
  if (![path, ...pathsUnder(config, path, delimiter)].some(isMisplacedSecret)) return entry
  return { ...entry, value: REDACTED, shadowed: entry.shadowed.map(({ origin }) => ({ value: REDACTED, origin })) }
}

/** The problems at or under a key, and those of the whole configuration. */
function problemsUnder(key: string | undefined, { error, delimiter }: Salvage): readonly Issue[] {
  const issues = error?.issues ?? []
  return issues.filter(({ path }) => key === undefined || !path || (path + delimiter).startsWith(key + delimiter))
}

/** A problem with no value to mark, as a missing key is, gets an entry with none. */
function withProblems(entries: readonly Entry[], problems: readonly Issue[]): Entry[] {
  const byPath = new Map(entries.map((entry) => [entry.path, entry]))
  for (const problem of problems) {
    const path = problem.path ?? ''
    const entry = byPath.get(path) ?? unsetEntry(path)
    byPath.set(path, { ...entry, problems: [...(entry.problems ?? []), problem] })
  }
  return [...byPath.values()]
}

/** A message without the key and the place, which are shown beside it. */
function reasonOf({ message, path, origin }: Issue): string {
  const reason = path && message.startsWith(`${path}: `) ? message.slice(path.length + 2) : message
  return printable(withoutPlace(reason, origin), Infinity)
}

function printLines(entries: readonly Entry[]): void {
  for (const { path, value, origin, shadowed, problems = [] } of entries) {
    if (origin || problems.length === 0) print(`${showKey(path)} = ${show(value)}  (${place(origin)})`)
    else print(path ? showKey(path) : NO_KEY)
    for (const under of shadowed) print(`  over ${show(under.value)}  (${place(under.origin)})`)
    for (const each of problems) print(`  problem: ${reasonOf(each)}${each.origin ? `  (${place(each.origin)})` : ''}`)
  }
}

function inFull(value: unknown): string {
  if (value === undefined) return ''
  return value === REDACTED ? REDACTED : printable(toJson(value), Infinity)
}

function rowsOf({ path, value, origin, shadowed, problems = [] }: Entry): Cell[][] {
  const key = printable(path, Infinity)
  const dim = (text: string): Cell => ({ text, colour: 'dim' })
  const red = (text: string): Cell => ({ text, colour: 'red' })
  return [
    ...(path ? [[problems.length > 0 ? red(key) : key, inFull(value), place(origin)]] : [[red(NO_KEY), '', '']]),
    ...shadowed.map((under) => ['  over', inFull(under.value), place(under.origin)].map(dim)),
    ...problems.map((each) => ['  problem', reasonOf(each), origin ? '' : place(each.origin)].map(red)),
  ]
}

export async function explain(session: Session, [key]: readonly string[]): Promise<void> {
  const { json, reveal } = session
  const salvaged = await salvage(session)
  const { config, error, delimiter } = salvaged
  if (config && !error && key !== undefined) demandKey(config, key)
  const problems = problemsUnder(key, salvaged)

  if (json && key !== undefined) {
    print(toJson({ ...entryAt(key, salvaged, reveal), ...(problems.length > 0 && { problems }) }, 2))
  } else {
    const paths = config ? pathsUnder(config, key, delimiter) : []
    const entries = withProblems(
      paths.map((path) => entryAt(path, salvaged, reveal)),
      problems,
    )
    if (json) print(toJson(entries, 2))
    else if (!process.stdout.isTTY) printLines(entries)
    else print(table([HEADINGS.map((text) => ({ text, colour: 'bold' })), ...entries.flatMap(rowsOf)]))
  }
  if (error) throw error
}
