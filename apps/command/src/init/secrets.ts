import { isSecretName, loadConfigSync, memory } from '@varve/core'
import { isCiphertext, mapWith } from '@varve/project'
import type { ConfigNode, KeyPath } from '@varve/tree'

/** Core takes a random value under such a name for a secret. */
const KEY_NAME = 'SERVICE_KEY'
const SECRET_WORD = /\b(?:pass(?:word|wd|phrase)?|pwd?|pin|secret|token|key|login|credential)s?\b/i
/** Words that mix letters and digits, and are common in comments on secrets. */
const TECHNICAL_TERM =
  /^(?:base\d\d(?:url)?|sha\d+|aes\d+|[ehrp]s\d{3}|ed25519|oauth2|auth0|argon2|pkcs\d+|x509|\d+bits?)$/i

/** Returns whether a configuration would take this value, at this path, for a secret or for text that holds one. */
export function isSecretValue(path: KeyPath, value: unknown): boolean {
  return loadConfigSync({ providers: [memory(mapWith(path, value))], onWarning() {} }).isSecret(path)
}

export function isEncrypted({ hints, text = '' }: ConfigNode): boolean {
  return hints?.secret === true || isCiphertext(text)
}

/** Returns whether a text has the form of a secret, or has a word that does. */
export function looksSecret(text: string): boolean {
  const words = text.split(/[\s"'`(),;<>=:]+/).filter((word) => word.length >= 16 && /\d/.test(word))
  return (
    isSecretValue(['text'], text) || words.some((word) => !word.startsWith('//') && isSecretValue([KEY_NAME], word))
  )
}

/** Returns whether a comment about a secret may give its value, as in `old: hunter` or `was hunter2`. */
function mayGiveValue(comment: string): boolean {
  const prose = comment.replace(/\bhttps?:\/\/\S+/g, 'a link')
  const isMixed = (word: string): boolean => /\d/.test(word) && /[a-z]/i.test(word) && !TECHNICAL_TERM.test(word)
  return (
    /(?:[:=]|\bwas|\bis)\s+\S+$|=\S|^\S*[^\w\s.-]\S*$/.test(prose) || (prose.match(/[a-z\d]{5,}/gi) ?? []).some(isMixed)
  )
}

/** The values in lines such as `# DB_PASSWORD=old`. */
function commentedOutSecrets(lines: readonly string[]): string[] {
  return lines.flatMap((line) => {
    const [, name = '', value = ''] =
      /^\s*[#;]+\s*(?:export\s+)?([\w.-]+)\s*[=:]\s*["'`]?([^\s"'`]+)["'`]?\s*$/.exec(line) ?? []
    return isSecretName(name) ? value : []
  })
}

/** What a comment describes. That of a sample was written for everyone to read. */
type Subject = 'secret' | 'setting' | 'sample'

/** Keeps the secrets of a project out of the summaries of its keys. */
export class Censor {
  readonly #redact: (text: string) => string

  /** `lines` are those of all its files. */
  constructor(secrets: readonly string[], lines: readonly string[]) {
    const passwords = secrets.map((secret) => (URL.canParse(secret) ? new URL(secret).password : ''))
    const known = [...secrets, ...passwords, ...commentedOutSecrets(lines)].filter(Boolean)
    const config = loadConfigSync({ providers: [memory({ known })], secrets: ['known'], onWarning() {} })
    this.#redact = (text) => config.redact(text)
  }

  /** Returns whether there is a comment, and it is safe to copy. */
  allows(lines: readonly string[], subject: Subject): boolean {
    const whole = lines.join(' ')
    const isWary = subject === 'secret' || (subject === 'setting' && SECRET_WORD.test(whole))
    const isSafe = (text: string): boolean =>
      this.#redact(text) === text && !looksSecret(text) && !(isWary && mayGiveValue(text))
    return lines.length > 0 && [...lines, whole].every(isSafe)
  }
}
