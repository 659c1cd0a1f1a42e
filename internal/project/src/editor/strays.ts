// One typo can make a secret part of a key: an escaped `=`, or a line break before the value.
import { type DescribedKey, splitWords } from '@varve/core'
import { type KeyPath, printable } from '@varve/tree'
import type { Analysis, Problem } from './analysis.js'
import type { Desk, WrittenValue } from './desk.js'
import { resemblesSecret } from './doubt.js'

/** A message may shorten a key, but always shows this many letters of it. */
const SHOWN_LETTERS = 24

/** A name in lower case and without separators. */
export const fold = (name: string): string => splitWords(name).join('').toLowerCase()

/** The undeclared names, in the files, that may hold a secret. */
function straysIn({ seen }: Desk, declared: readonly DescribedKey[]): string[] {
  const secrets = new Set(declared.flatMap(({ secret, path }) => (secret ? (path.at(-1) ?? []) : [])))
  const isSecret = (name = ''): boolean => secrets.has(name) || resemblesSecret(name)
  const isRunOn = (name: string): boolean => /[=:]./.test(name) && isSecret(name.split(/[=:]/)[0])
  const isBrokenOff = ({ isEmpty, range, variable }: WrittenValue, above: WrittenValue | undefined): boolean =>
    variable === undefined &&
    isEmpty &&
    above?.isEmpty === true &&
    above.range.end.line + 1 === range.start.line &&
    isSecret(above.path.at(-1))
  const found = [...seen.values()].flatMap(({ values }) =>
    [...values.values()].flatMap((list) =>
      list
        .toSorted((a, b) => a.range.start.line - b.range.start.line)
        .flatMap((value, index, all) => (isBrokenOff(value, all[index - 1]) ? value.path : value.path.filter(isRunOn))),
    ),
  )
  if (found.length === 0) return found
  // Empty entries, one after another, are usual where they are declared, and in `.env` files.
  const known = new Set(declared.flatMap(({ path, names }) => [...path, ...names].map(fold)))
  return found.filter((name) => !known.has(fold(name)))
}

/** Removes from an analysis every key name that may hold a secret. */
export function withoutStrays(analysis: Analysis, desk: Desk, declared: readonly DescribedKey[]): Analysis {
  const strays = straysIn(desk, declared)
  if (strays.length === 0) return analysis
  const { problems, index, secrets } = analysis
  const isClean = (path: KeyPath): boolean => !path.some((name) => strays.includes(name))
  const clean = (problem: Problem): Problem => {
    if (!strays.some((name) => problem.message.includes(printable(name.slice(0, SHOWN_LETTERS))))) return problem
    const { code, kind, place } = problem
    return { code, kind, place, message: `${code.replaceAll('_', ' ')}; the key is not shown, as it may hold a secret` }
  }
  const keys = index.keys.filter(({ path }) => isClean(path))
  const entries = index.entries.filter(({ written }) => isClean(written))
  return {
    ...analysis,
    problems: problems.map(clean),
    index: { ...index, keys, entries },
    secrets: secrets.filter(({ name }) => !strays.some((stray) => name.includes(stray))),
  }
}
