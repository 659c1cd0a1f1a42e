import type { ParseContext } from '@varve/core'
import { type ConfigNode, createIssue } from '@varve/tree'
import type { ReadingFormat } from '../formats/shared/reader.js'
import { locate } from '../source/location.js'
import type { FileParseContext } from '../source/parse.js'
import { PREFIX } from './cipher.js'
import { decryptTree, type Keyring } from './decrypt.js'
import { type DotenvKeyOptions, type KeySearch, PUBLIC_KEY, privateKeys, publicKeysIn } from './keys.js'

/** The shortest ciphertext has 97 bytes, which are 130 characters. */
const CIPHERTEXT = /^encrypted:[A-Za-z\d+/]{130}/

function warnOfCiphertext(root: ConfigNode, warn: ParseContext['warn']): void {
  const reason = `this value is left encrypted, since the file has no ${PUBLIC_KEY}`
  root.walk((node, path) => {
    if (CIPHERTEXT.test(node.text ?? '')) warn?.(createIssue('still_encrypted', reason, path.join('.'), node.origin))
  })
}

/** A `.env` format that decrypts, and its keys. */
export interface Decrypting {
  readonly format: ReadingFormat
  /** The keyring of the file that was last parsed. */
  keyring(publicKeys: readonly string[]): Keyring
}

/** Makes a `.env` format read dotenvx's `encrypted:` values. A text with no public key is read as before. */
export function decrypting(plain: ReadingFormat, options: DotenvKeyOptions, saved?: Keyring['saved']): Decrypting {
  const keysFile = options.keysFile === undefined ? undefined : locate(options.keysFile)
  let search: KeySearch = { env: options.env, keysFile }
  const keyring: Decrypting['keyring'] = (publicKeys) => ({
    publicKeys,
    privateKeys: privateKeys(search),
    keysFile: keysFile?.shown,
    saved,
  })
  const parse: ReadingFormat['parse'] = (text, source, context: FileParseContext = {}) => {
    const root = plain.parse(text, source, context)
    const publicKeys = publicKeysIn(text, source)
    if (publicKeys.length === 0) {
      if (text.includes(PREFIX)) warnOfCiphertext(root, context.warn)
      return root
    }
    search = { ...search, path: context.path, ...(!context.isDraft && { context }) }
    return decryptTree(root, { ...keyring(publicKeys), keepCiphertext: context.isDraft })
  }
  return { format: { name: plain.name, parse }, keyring }
}
