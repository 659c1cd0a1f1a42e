import type { ParseContext } from '@varve/core'
import { type ConfigNode, createIssue } from '@varve/tree'
import type { EditableFormat } from '../formats/shared/format.js'
import { locate } from '../source/location.js'
import type { FileParseContext } from '../source/parse.js'
import { PREFIX } from './cipher.js'
import { decryptTree, plaintextOf } from './decrypt.js'
import { editEncrypted } from './edit.js'
import { type DotenvKeyOptions, type KeySearch, PUBLIC_KEY, privateKeys, publicKeysIn } from './keys.js'

/** The shortest ciphertext has 97 bytes, which are 130 characters. */
const CIPHERTEXT = /^encrypted:[A-Za-z\d+/]{130}/

function warnOfCiphertext(root: ConfigNode, warn: ParseContext['warn']): void {
  const reason = `this value is left encrypted, since the file has no ${PUBLIC_KEY}`
  root.walk((node, path) => {
    if (CIPHERTEXT.test(node.text ?? '')) warn?.(createIssue('still_encrypted', reason, path.join('.'), node.origin))
  })
}

/** Adds dotenvx's `encrypted:` values to a `.env` format. A text with no public key is read and edited as before. */
export function withDotenvx(plain: EditableFormat, options: DotenvKeyOptions): EditableFormat {
  /** Lets a save be verified and loaded again with no private key. */
  const saved = new Map<string, string>()
  const keysFile = options.keysFile === undefined ? undefined : locate(options.keysFile)
  /** An edit is given no path, and needs a private key only to tell that a value is unchanged. */
  let search: KeySearch = { env: options.env, keysFile }

  return {
    ...plain,
    parse(text, source, context: FileParseContext = {}) {
      const root = plain.parse(text, source, context)
      const publicKeys = publicKeysIn(text, source)
      if (publicKeys.length === 0) {
        if (text.includes(PREFIX)) warnOfCiphertext(root, context.warn)
        return root
      }
      search = { ...search, path: context.path, ...(!context.isDraft && { context }) }
      return decryptTree(root, {
        publicKeys,
        privateKeys: privateKeys(search),
        keysFile: keysFile?.shown,
        saved,
        keepCiphertext: context.isDraft,
      })
    },
    edit(text, edits, context) {
      const publicKeys = publicKeysIn(text, plain.name)
      if (publicKeys.length === 0) return plain.edit(text, edits, context)
      const keyring = { publicKeys, privateKeys: privateKeys(search), saved }
      const edited = editEncrypted(plain, text, edits, keyring, context)
      for (const [ciphertext, value] of edited.plaintexts) {
        if (plaintextOf(ciphertext, keyring) === undefined) saved.set(ciphertext, value)
      }
      return edited.text
    },
  }
}
