import type { Format } from '@varve/core'
import { type ConfigNode, fromPlain, toPlain } from '@varve/tree'
import { CANARY, demandNoQuote, GARBAGE, holdsCanary } from '../canary.js'
import { demand, searchable } from '../run.js'
import { unlessRefused } from './refusal.js'

const JUNK = ['', '"', '\\', '[', '{', '\n']

/** Each starts with a letter, since almost any other character starts a comment in some format. */
const GARBAGE_LINES = [`${CANARY} is not a setting`, `${CANARY} "[{`]

/** A last line such as `---`, which ends front matter. What follows it is not the format's to read. */
const CLOSING_FENCE = /^([-+=;~`])\1{2,}$/

/** The text with each of its characters in turn dropped, or replaced by one that formats find special. */
function* damaged(text: string): Generator<string> {
  for (let at = 0; at < text.length; at++) {
    for (const junk of JUNK) yield text.slice(0, at) + junk + text.slice(at + 1)
  }
}

/** Demands that damaged text is read, or refused with a `ConfigError`. */
export function survivesDamage(format: Format, text: string): void {
  for (const each of damaged(text)) unlessRefused(() => format.parse(each, 'sample'))
}

/** The indexes at which a line can be put among the values, clear of any comment or prose around them. */
function placesAmong(root: ConfigNode, lines: readonly string[]): Set<number> {
  const places = new Set<number>()
  root.walk(({ entries, range }) => {
    if (!entries && range) places.add(range.start.line - 1).add(range.end.line)
  })
  if (!CLOSING_FENCE.test(lines.at(-1) ?? '')) places.add(lines.length)
  return places
}

/** Demands that a line of garbage is refused, warned of, or read as data. `text` must have the key `level`. */
export function noticesGarbage(format: Format, text: string): void {
  const lines = text.trimEnd().split('\n')
  // A format may rightly leave out lines that lack its prefix, so the garbage starts as a real line does.
  const prefix = /^.*?(?=level)/im.exec(text)?.[0] ?? ''
  for (const place of placesAmong(format.parse(text, 'sample'), lines)) {
    for (const garbage of GARBAGE_LINES) {
      const sample = `${lines.toSpliced(place, 0, prefix + garbage).join('\n')}\n`
      const warnings: unknown[] = []
      const root = unlessRefused(() => format.parse(sample, 'sample', { warn: (issue) => warnings.push(issue) }))
      if (!root || warnings.length > 0) continue
      demand(
        holdsCanary(searchable(toPlain(root))),
        `garbage on line ${place + 1} was skipped with no error or warning`,
      )
    }
  }
}

/** Demands that nothing which `parse` or `edit` says of malformed text quotes it. */
export function quotesNothing(format: Format): void {
  const text = format.stringify(fromPlain({ level: CANARY, app: { title: CANARY, mode: CANARY } }))
  const samples = [...damaged(text), GARBAGE, `${GARBAGE}\n${text}`, `${text}\n${GARBAGE}\n`]
  for (const sample of samples) {
    const problems: unknown[] = []
    const context = { warn: (issue: unknown) => problems.push(issue) }
    const uses = [
      () => format.parse(sample, 'sample', context),
      () => format.edit?.(sample, [{ path: ['level'], value: 'two' }], context),
    ]
    for (const use of uses) {
      try {
        use()
      } catch (error) {
        problems.push(error)
      }
    }
    for (const problem of problems) demandNoQuote(problem)
  }
}
