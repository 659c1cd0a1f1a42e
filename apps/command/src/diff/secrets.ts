import { loadConfigSync, memory } from '@varve/core'
import { REFUSED_VALUE, toJson } from '@varve/project'
import { createIssue, type Issue, type KeyPath, REDACTED, startsWith } from '@varve/tree'
import { isSameLine, renamedSecrets } from './renames.js'
import type { Entry, Side } from './side.js'

/** What either side holds secret. The two may have different schemas, and the stricter one decides. */
export interface Secrets {
  covers(keys: KeyPath, value: unknown): boolean
  /** The issue, without its message if that could quote what only the other side knows to be secret. */
  scrub(issue: Issue): Issue
}

/** A shorter secret may equal another value by chance, and hiding that value would tell what the secret is. */
const SHORTEST_TRACED_SECRET = 8

/** The text of each scalar in `value` that `shown` does not show as it is. */
function hiddenTexts(value: unknown, shown: unknown): string[] {
  if (value === shown || value === undefined || value === null) return []
  if (typeof value !== 'object') return [String(value)]
  return Object.entries(value).flatMap(([key, child]) => hiddenTexts(child, Object(shown)[key]))
}

function secretTextsOf({ value, winner, hidden }: Entry): string[] {
  return [{ ...winner, written: value }, ...hidden].flatMap(({ secret, written, shown }) =>
    secret ? hiddenTexts(written, shown) : [],
  )
}

/** A revision's configuration stays in its own process, so the secrets of both sides are loaded into a new one. */
function quotationTest(entries: readonly Entry[]): (text: string) => boolean {
  const texts = entries.flatMap(secretTextsOf).filter((text) => text.length >= SHORTEST_TRACED_SECRET)
  const { redact } = loadConfigSync({ providers: [memory({ texts })], secrets: ['texts'] })
  const shownLength = (text: string): number => text.replaceAll(REDACTED, '').length
  // `redact` also finds the password of a URL, however short that is.
  return (text) => shownLength(text) - shownLength(redact(text)) >= SHORTEST_TRACED_SECRET
}

export function secretsOf(before: Side, after: Side): Secrets {
  const entries = [...before.entries, ...after.entries]
  const secrets = entries.filter(({ isLeaf, winner }) => isLeaf && winner.secret)
  const secretKeys = [
    ...secrets.map(({ keys }) => keys),
    ...renamedSecrets(before, after),
    ...renamedSecrets(after, before),
  ]
  const quotesSecret = quotationTest(entries)
  // An invalid side has no entries, so only the line shows that its key may be a renamed secret.
  const isRenamed = ({ code, path, origin }: Issue): boolean =>
    REFUSED_VALUE.test(code) &&
    !entries.some((entry) => entry.path === path) &&
    secrets.some(({ winner }) => isSameLine(winner.origin, origin))
  return {
    covers: (keys, value) =>
      secretKeys.some((each) => startsWith(keys, each) || startsWith(each, keys)) || quotesSecret(toJson(value)),
    scrub(issue) {
      const isAtSecret =
        !['missing', 'default_used'].includes(issue.code) && secrets.some(({ path }) => path === issue.path)
      const mayQuote = isAtSecret || isRenamed(issue) || quotesSecret(issue.message)
      if (issue.message.includes(REDACTED) || !mayQuote) return issue
      return createIssue(issue.code, `${issue.code}; the value is secret`, issue.path, issue.origin)
    },
  }
}
