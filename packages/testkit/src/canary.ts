import { ConfigError, printable } from '@varve/tree'
import { demand } from './run.js'

/** Stands for a secret. It is letters alone, which any source can hold, and no part of it is a word. */
export const CANARY = 'zqxkvwjqzpxvkqwz'

/** Text that few formats can read. The canary is not first, where it could be taken for a key. */
export const GARBAGE = `]} ${CANARY} "`

/** Parsers quote only a few characters around a fault, so this much of the canary counts as a quote. */
const FRAGMENT_LENGTH = 5

export function holdsCanary(text: string): boolean {
  const lower = text.toLowerCase()
  for (let at = 0; at + FRAGMENT_LENGTH <= CANARY.length; at++) {
    if (lower.includes(CANARY.slice(at, at + FRAGMENT_LENGTH))) return true
  }
  return false
}

/** What the kernel shows of an error or a warning, less the key that it names: damage can make a key of any text. */
function shownOf(problem: unknown): string[] {
  if (problem instanceof ConfigError) return problem.issues.flatMap(shownOf)
  const { message = problem, path } = (problem ?? {}) as { message?: unknown; path?: unknown }
  const text = String(message)
  if (typeof path !== 'string') return [text]
  const named = `${printable(path)}: `
  return [text.startsWith(named) ? text.slice(named.length) : text]
}

/** Demands that an error or a warning shows no part of the canary. */
export function demandNoQuote(problem: unknown): void {
  for (const text of shownOf(problem)) {
    demand(!holdsCanary(text), `a message quotes the source, which could hold a secret: ${text}`)
  }
}
