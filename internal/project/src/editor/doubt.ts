// While someone types, a secret may be under a wrong name or in a wrong form, which a load does not recognise as secret.
import { type DescribedKey, isSecretName, nearest, shapeAt, splitWords } from '@varve/core'
import type { KeyPath } from '@varve/tree'
import type { Profile } from '../lint/profiles.js'
import { replay } from '../lint/replay.js'
import { misplacedSecrets } from '../misplaced.js'

const SECRET_WORDS = ['password', 'passwd', 'passphrase', 'secret', 'token', 'apikey', 'privatekey', 'credentials']

/** Returns whether a word is a typo of another: one letter is added, missing or wrong, or two are swapped. */
function isTypoOf(word: string, meant: string): boolean {
  let same = 0
  while (same < word.length && word[same] === meant[same]) same++
  const [a, b] = [word.slice(same), meant.slice(same)]
  const isSwap = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2)
  return a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1) || isSwap
}

export function resemblesSecret(name: string): boolean {
  const words = splitWords(name).map((word) => word.toLowerCase())
  const candidates = [...words, ...words.slice(1).map((word, index) => words[index] + word)]
  return isSecretName(name) || candidates.some((word) => SECRET_WORDS.some((meant) => isTypoOf(word, meant)))
}

/** Gives a test of whether a key's value may be a secret, though the load does not redact it. */
export async function doubtsOf(profile: Profile, keys: readonly DescribedKey[]): Promise<(key: KeyPath) => boolean> {
  const { shape, options } = profile
  const { delimiter = '.' } = options
  const { errors } = await replay(profile, 'all')
  const refusals = errors.filter(({ code }) => code !== 'missing' && code !== 'unknown_key')
  const isMisplaced = await misplacedSecrets(options, refusals, keys)
  const secrets = keys.filter(({ secret }) => secret).map(({ path }) => path.at(-1) as string)
  const patterns = (options.secrets ?? []).flatMap((pattern) => String(pattern).split(delimiter).at(-1) ?? [])
  const names = [...new Set([...secrets, ...patterns])]

  return (key) => {
    if (isMisplaced(key.join(delimiter))) return true
    let section = shape
    for (const name of key) {
      if (!section?.fields?.has(name) && (section?.closed || resemblesSecret(name) || nearest(name, names))) return true
      section = section && shapeAt(section, [name])
    }
    return false
  }
}
