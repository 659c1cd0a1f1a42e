import type { EditableFormat } from '../../formats/editing/format.js'
import { plaintextOf } from '../decrypt.js'
import { decrypting } from '../format.js'
import { type DotenvKeyOptions, publicKeysIn } from '../keys.js'
import { editEncrypted } from './edit.js'

/** Adds dotenvx's `encrypted:` values to a `.env` format. A text with no public key is read and edited as before. */
export function withDotenvx(plain: EditableFormat, options: DotenvKeyOptions): EditableFormat {
  /** Lets a save be verified and loaded again with no private key. */
  const saved = new Map<string, string>()
  const reading = decrypting(plain, options, saved)

  return {
    ...plain,
    parse: reading.format.parse,
    edit(text, edits, context) {
      const publicKeys = publicKeysIn(text, plain.name)
      if (publicKeys.length === 0) return plain.edit(text, edits, context)
      // An edit is given no path, and needs a private key only to tell that a value is unchanged.
      const keyring = reading.keyring(publicKeys)
      const edited = editEncrypted(plain, text, edits, keyring, context)
      for (const [ciphertext, value] of edited.plaintexts) {
        if (plaintextOf(ciphertext, keyring) === undefined) saved.set(ciphertext, value)
      }
      return edited.text
    },
  }
}
