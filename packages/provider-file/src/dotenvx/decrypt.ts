import { type ConfigNode, fail, type KeyPath } from '@varve/tree'
import { decrypt, PREFIX, publicKeyOf } from './cipher.js'
import { PUBLIC_KEY } from './keys.js'

/** What opens the values of one file. */
export interface Keyring {
  readonly publicKeys: readonly string[]
  privateKeys(): Iterable<string>
  /** The file of keys that the options name. */
  readonly keysFile?: string | undefined
  /** The plaintext of values that were saved with no private key at hand. */
  readonly saved?: ReadonlyMap<string, string>
  /** Leave a value that no key opens as it is, rather than fail. */
  readonly keepCiphertext?: boolean
}

export function isEncrypted(value: unknown): value is string {
  return typeof value === 'string' && value.startsWith(PREFIX)
}

export function plaintextOf(value: string, keyring: Keyring): string | undefined {
  for (const key of keyring.privateKeys()) {
    const text = decrypt(value, key)
    if (text !== undefined) return text
  }
  return keyring.saved?.get(value)
}

function refuse(node: ConfigNode, path: string, keyring: Keyring): never {
  const found = [...keyring.privateKeys()].map(publicKeyOf)
  if (found.length === 0) {
    const place = keyring.keysFile ?? '.env.keys next to the file or in the working folder'
    const reason = `this value is encrypted; set DOTENV_PRIVATE_KEY, or put it in ${place}`
    fail('no_private_key', reason, path, node.origin)
  }
  if (keyring.publicKeys.some((key) => found.includes(key)))
    fail('bad_ciphertext', 'this value is damaged, or was encrypted for another key', path, node.origin)
  fail('wrong_private_key', `no DOTENV_PRIVATE_KEY that was found fits the file's ${PUBLIC_KEY}`, path, node.origin)
}

/** A copy of a `.env` file's tree, with its `encrypted:` values decrypted and secret, and without its public keys. */
export function decryptTree(node: ConfigNode, keyring: Keyring, path: KeyPath = []): ConfigNode {
  const copy = node.clone((child, key) => {
    if (child.hints?.variable?.startsWith(PUBLIC_KEY)) return undefined
    const kept = decryptTree(child, keyring, [...path, key])
    return kept.entries?.size === 0 ? undefined : kept
  })
  if (!isEncrypted(node.value)) return copy
  const text = plaintextOf(node.value, keyring)
  if (text === undefined && !keyring.keepCiphertext) refuse(node, path.join('.'), keyring)
  copy.text = text ?? node.value
  copy.value = copy.text
  return copy.hint({ secret: true })
}
