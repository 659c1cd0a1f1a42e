import { isIndex, type KeyPath } from '@varve/tree'
import { hasSecretWord, hintsAtSecret, isAuthName } from './names.js'

/** Shorter text is too easily a word or an identifier. */
export const SHORTEST_RANDOM = 16
/** `cache/v2/userProfiles` has a few changes of case or to digits, and random text has one in this many characters. */
const CHARACTERS_PER_CHANGE = 5
const PADDED_BASE64 = /^[A-Za-z\d+/]+==?$/
const NUMBERED_WORD = /^(?:[A-Z]?[a-z]+|[A-Z]+)?\d*$/

/** Returns whether text looks generated: long, in one piece, and with digits or changes of case all through it. */
export function looksRandom(text: string): boolean {
  const body = text.replace(/^base64:/, '')
  if (body.length < SHORTEST_RANDOM || /[^\w+/=!@#$%^&*()-]/.test(body)) return false
  if (body.endsWith('=') && body.length % 4 === 0 && PADDED_BASE64.test(body)) return true
  // Counting is slow on long text, and plain words have nothing to count.
  if (!/[\dA-Z]/.test(body)) return false
  const changes = body.match(/\d(?=[a-z])|[a-z](?=\d)/gi)?.length ?? 0
  const humps = body.match(/[a-z](?=[A-Z])/g)?.length ?? 0
  // A change between a letter and a digit is rarer in a name than one of case, so it counts twice.
  return changes * 2 + humps >= body.length / CHARACTERS_PER_CHANGE
}

/** Returns whether text is a login or a password, and not a URL or a method's name such as `oauth2` or `SCRAM-SHA-256`. */
function looksLikeLogin(text: string): boolean {
  return !text.includes('://') && (/.[:/]./.test(text) || /\d[a-z]/i.test(text))
}

/** Returns whether text is words and numbers with separators, as `chacha20-poly1305` is. */
function isSlug(text: string): boolean {
  return text.split(/[-_/]/).every((piece) => NUMBERED_WORD.test(piece))
}

/** Returns whether a value is random, and its path suggests a secret. */
export function isRandomSecret(path: KeyPath, value: string): boolean {
  if (!looksRandom(value)) return false
  return hintsAtSecret(path.at(-1) ?? '') || (hasSecretWord(path) && !isSlug(value))
}

/** Returns whether a path and a value that would each be harmless alone make a secret together. */
export function isSecretByForm(path: KeyPath, value: unknown): boolean {
  if (typeof value !== 'string') return false
  const names = path.filter((key) => !isIndex(key))
  return isRandomSecret(names, value) || (isAuthName(names.at(-1) ?? '') && looksLikeLogin(value))
}
