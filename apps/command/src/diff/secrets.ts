import { createIssue, type Issue, type KeyPath, REDACTED, startsWith } from '@varve/tree'
import { toJson } from '../output.js'
import type { Entry, Setting, Side } from './side.js'

/** What either side holds secret. The two may have different schemas, and the stricter one decides. */
export interface Secrets {
  covers(keys: KeyPath, value: unknown): boolean
  /** The issue, without its message if that could quote what only the other side knows to be secret. */
  scrub(issue: Issue): Issue
}

/** A shorter secret may equal another value by chance, and hiding that value would tell what the secret is. */
const SHORTEST_TRACED_SECRET = 8

export function isRedacted(setting: Setting | undefined): boolean {
  return toJson(setting?.shown).includes(REDACTED)
}

export function secretsOf(sides: readonly Side[]): Secrets {
  const secrets: Entry[] = sides.flatMap(({ entries }) =>
    entries.filter((each) => each.isLeaf && isRedacted(each.winner)),
  )
  const texts = secrets
    .map(({ value }) => value)
    .filter((value) => typeof value === 'string' && value.length >= SHORTEST_TRACED_SECRET)
    .map((value) => toJson(value).slice(1, -1))
  const quotesSecret = (text: string): boolean => texts.some((secret) => text.includes(secret))
  return {
    covers: (keys, value) =>
      secrets.some((each) => startsWith(keys, each.keys) || startsWith(each.keys, keys)) || quotesSecret(toJson(value)),
    scrub(issue) {
      const isAtSecret =
        !['missing', 'default_used'].includes(issue.code) && secrets.some(({ path }) => path === issue.path)
      if (issue.message.includes(REDACTED) || !(isAtSecret || quotesSecret(issue.message))) return issue
      return createIssue(issue.code, `${issue.code}; the value is secret`, issue.path, issue.origin)
    },
  }
}
