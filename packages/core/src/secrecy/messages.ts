import { formatOrigin, type Issue, printable, REDACTED } from '@varve/tree'
import { redactText, SHORTEST_TRACE } from './forms.js'
import { isSecretName } from './names.js'
import { type Finder, replaceSecrets } from './spellings.js'

/** A word that is this long and starts a secret is taken for that secret, cut short or in another case. */
const SHORTEST_START = 6

/**
 * The codes of messages that Varve words itself. Their advice has the form of a secret, as in `set --db.password or`,
 * and their words may be a weak password by chance.
 */
const OWN_WORDING =
  /^(missing|(unknown|not_an?|ambiguous|duplicate|empty|file|variable)_\w+|\w+_(reference|ignored)|overflow|negative|index_gap|limit_exceeded|deprecated|restart_needed|doubtful_variable|profile_too_late|undescribed_schema|bad_usage|no_private_key|cannot_save|conflict)$/

/** V8 quotes the text around the fault, which may start anywhere in a secret. */
const JSON_EXCERPT = /(?:Unexpected token '.', )?(?:\.\.\.)?".*"(?:\.\.\.)?(?= is not valid JSON)/s

/** Undoes `printable`, so that a secret of several lines has its own form again. */
function unescaped(text: string): string {
  return text.replace(/\\u([\da-f]{4})/g, (written, code) => {
    const character = String.fromCharCode(Number.parseInt(code, 16))
    return printable(character) === written ? character : written
  })
}

/** Hides the start of a secret that stands where a message was cut short. */
function hideCut(text: string, secrets: readonly string[]): string {
  const hideEnd = (part: string, index: number, parts: readonly string[]): string => {
    if (index === parts.length - 1) return part
    for (const secret of secrets) {
      const head = secret.slice(0, SHORTEST_TRACE)
      for (let at = part.indexOf(head); at >= 0; at = part.indexOf(head, at + 1)) {
        if (secret.startsWith(part.slice(at))) return part.slice(0, at) + REDACTED
      }
    }
    return part
  }
  return text.split('…').map(hideEnd).join('…')
}

function scrubForeign(reason: string, finders: readonly Finder[]): string {
  const secrets = finders.map(({ secret }) => secret)
  const lowerCase = secrets.map((secret) => secret.toLowerCase())
  const startsSecret = (word: string): boolean =>
    word.length >= SHORTEST_START && lowerCase.some((secret) => secret.startsWith(word.toLowerCase()))
  const text = hideCut(unescaped(replaceSecrets(reason, finders)), secrets).replace(JSON_EXCERPT, REDACTED)
  const scrubbed = redactText(text).replace(/\w+/g, (word) => (startsSecret(word) ? REDACTED : word))
  return printable(scrubbed, Infinity)
}

/** An issue without the secrets that the finders know, or that its text has the form of. Keys are never hidden. */
export function scrub(issue: Issue, finders: readonly Finder[]): Issue {
  const { code, message, path = '', origin } = issue
  const key = message.startsWith(`${path}: `) ? `${path}: ` : ''
  const suffix = origin ? ` (${formatOrigin(origin)})` : ''
  const place = message.endsWith(suffix) ? suffix : ''
  const reason = message.slice(key.length, message.length - place.length)
  // Do not hide a weak secret such as `password` in our own wording or a path: the gap would give it away.
  const telling = finders.filter(({ secret }) => {
    const isWord =
      /^[a-z]+$/i.test(secret) &&
      (isSecretName(secret) || `${key}${place}`.toLowerCase().includes(secret.toLowerCase()))
    return secret.length >= SHORTEST_TRACE && !isWord
  })
  const shown = OWN_WORDING.test(code) ? replaceSecrets(reason, telling) : scrubForeign(reason, finders)
  const scrubbed = key + shown + (place && ` (${redactText(replaceSecrets(place.slice(2, -1), telling))})`)
  return scrubbed === message ? issue : { ...issue, message: scrubbed }
}
