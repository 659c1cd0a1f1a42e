import type { KeyPath } from '@varve/tree'
import { splitWords } from '../binding/variables.js'
import { CRYPTO_WORDS, HARMLESS_BEFORE, KEY_KINDS, LABELS, QUALIFIERS, SECRET_ENDINGS, SECRET_WORDS } from './words.js'

/** Only the end of a name counts, so the rest of a huge one is not looked at. */
const LONGEST_TAIL = 200

/** A secret's name holds one of these. Most names hold none, which is far quicker to find than their words. */
const SECRET_STEM = /* @__PURE__ */ new RegExp([...SECRET_ENDINGS, ...SECRET_WORDS, 'key', '_auth'].join('|'))

/** The words of a name, without its numbers and the qualifiers at its end. */
function tellingWords(name: string): string[] {
  const words = splitWords(name.slice(-LONGEST_TAIL)).flatMap((word) => word.match(/[a-z]+/g) ?? [])
  while (words.length > 1 && QUALIFIERS.includes(words.at(-1) as string)) words.pop()
  return words
}

/** Returns whether a key or variable is named like a secret. */
export function isSecretName(name: string): boolean {
  const tail = name.slice(-LONGEST_TAIL).toLowerCase()
  if (!SECRET_STEM.test(tail)) return false
  const [last = '', before = ''] = tellingWords(name).reverse()
  // `passWord` is two words, and ends in one of the endings only as a whole.
  if (SECRET_ENDINGS.some((ending) => last.endsWith(ending) || tail.endsWith(ending))) return true
  if (last === 'key' || last === 'keys') return KEY_KINDS.some((kind) => before.endsWith(kind))
  // npm calls a login `_auth`.
  return (SECRET_WORDS.includes(last) && !HARMLESS_BEFORE.includes(before)) || /(^|:)_auth$/.test(name)
}

function isKeyName(name: string): boolean {
  const [last = '', before = ''] = tellingWords(name).reverse()
  const kind = last === 'key' || last === 'keys' ? before : /^(.*)keys?$/.exec(last)?.[1]
  return kind !== undefined && !HARMLESS_BEFORE.includes(kind)
}

/** Returns whether a name ends in `auth`, which may hold a login or only a method's name. */
export function isAuthName(name: string): boolean {
  return /auth/i.test(name) && tellingWords(name).at(-1) === 'auth'
}

/** Returns whether a name makes a random value secret: it is that of some key, or starts as a secret's does. */
export function hintsAtSecret(name: string): boolean {
  if (isKeyName(name) || isAuthName(name)) return true
  const words = tellingWords(name)
  if (words.at(-1) === 'id') return false
  return words.some((_, index) => index > 0 && isSecretName(words.slice(0, index).join('_')))
}

/** Returns whether any key of a path has a secret word in it, and the last key does not say that its value is public. */
export function hasSecretWord(path: KeyPath): boolean {
  const words = tellingWords(path.at(-1) ?? '')
  const [last = '', before = ''] = words.toReversed()
  // Vault's `token_id` and `secret_id` are the credentials themselves, while a key's ID only names the key.
  if (last === 'id' && (before === 'token' || before === 'secret')) return true
  if (LABELS.includes(last) || words.some((word) => HARMLESS_BEFORE.includes(word))) return false
  return path.some((key) => hintsAtSecret(key) || tellingWords(key).some((word) => CRYPTO_WORDS.includes(word)))
}

/** Returns whether any key of a path is named like a secret, alone or after the key above it, as `app.key` is. */
export function isSecretPath(path: KeyPath): boolean {
  return path.some((key, index) =>
    isSecretName(index > 0 && /^(keys?|tokens)$/i.test(key) ? `${path[index - 1]}_${key}` : key),
  )
}
