import { ConfigError, type ConfigNode, type Issue, REDACTED } from '@varve/tree'
import { issuesOf, reasonOf } from '../kernel/issues.js'
import type { SecrecyRules } from './classify.js'
import { redactText } from './forms.js'
import { redact } from './redact.js'

/** A secret that is shorter is only matched as a whole word, or it would blot out parts of ordinary words. */
const SHORTEST_PART = 4
/** A word that is this long and starts a secret is taken for that secret, cut short or in another case. */
const SHORTEST_START = 6

/** The text of each secret, as it is and as JSON would quote it. */
function secretsIn(trees: readonly ConfigNode[], rules: SecrecyRules): Set<string> {
  const secrets = new Set<string>()
  for (const tree of trees) {
    redact(tree, [], tree, rules, (secret) => {
      secrets.add(secret)
      secrets.add(JSON.stringify(secret).slice(1, -1))
    })
  }
  return secrets
}

/** Makes a function that takes the secrets of `trees` out of a message that someone else wrote. */
export function scrubber(rules: SecrecyRules, trees: readonly ConfigNode[]): (message: string) => string {
  const secrets = secretsIn(trees, rules)
  const longestFirst = [...secrets].filter(({ length }) => length >= SHORTEST_PART).sort((a, b) => b.length - a.length)
  const lowerCase = longestFirst.map((secret) => secret.toLowerCase())
  const startsSecret = (word: string): boolean =>
    word.length >= SHORTEST_START && lowerCase.some((secret) => secret.startsWith(word.toLowerCase()))

  return (message) => {
    let text = message
    for (const secret of longestFirst) text = text.replaceAll(secret, REDACTED)
    return redactText(text).replace(/\w+/g, (word) => (secrets.has(word) || startsSecret(word) ? REDACTED : word))
  }
}

/** The issues in what a user's own code threw, with the secrets of `trees` taken out. */
export function scrubbedIssues(error: unknown, code: string, rules: SecrecyRules, ...trees: ConfigNode[]): Issue[] {
  const scrub = scrubber(rules, trees)
  // A message is scrubbed before it is cut or escaped, which would disguise a secret.
  const reason = error instanceof ConfigError ? error : scrub(reasonOf(error))
  return issuesOf(reason, code).map((issue) => ({ ...issue, message: scrub(issue.message) }))
}
