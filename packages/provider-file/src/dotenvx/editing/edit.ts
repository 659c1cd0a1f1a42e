import type { Edit, ParseContext } from '@varve/core'
import { nodesByVariable } from '@varve/shared'
import { type ConfigNode, fail, fromPlain, toPlain } from '@varve/tree'
import { asText, writable } from '../../formats/editing/compare.js'
import type { EditableFormat } from '../../formats/editing/format.js'
import { isEncrypted, type Keyring, plaintextOf } from '../decrypt.js'
import { PUBLIC_KEY } from '../keys.js'
import { encrypt } from './encrypt.js'

const PLAIN_SUFFIX = '_PLAIN'

/** An edited text, and the plaintext of each ciphertext that is new in it. */
export interface Edited {
  readonly text: string
  readonly plaintexts: ReadonlyMap<string, string>
}

/** The edits, with each scalar in their values replaced. */
function mapScalars(edits: readonly Edit[], replace: (text: string) => string): Edit[] {
  return edits.map((edit) => {
    if (edit.value === undefined) return edit
    const root = writable(fromPlain(edit.value), edit.path)
    root.walk((node) => {
      if (node.isLeaf() && node.value !== null) node.value = replace(asText(node))
    })
    return { ...edit, value: toPlain(root) }
  })
}

function holds({ value }: ConfigNode, text: string, keyring: Keyring): boolean {
  return (isEncrypted(value) ? plaintextOf(value, keyring) : value) === text
}

/** dotenvx expands `$NAME` and runs `$(command)` in a decrypted value, unless its ciphertext is in single quotes. */
function quoteLiterally(text: string, ciphertext: string): string {
  const start = text.indexOf(ciphertext)
  if (start < 0) return text
  const quotes = /["'`]/.test(text.charAt(start - 1)) ? 1 : 0
  return `${text.slice(0, start - quotes)}'${ciphertext}'${text.slice(start + ciphertext.length + quotes)}`
}

/** Edits a file that has a public key, and encrypts each value that changes. */
export function editEncrypted(
  plain: EditableFormat,
  text: string,
  edits: readonly Edit[],
  keyring: Keyring,
  context?: ParseContext,
): Edited {
  const plaintexts = new Map<string, string>()
  const encrypted = mapScalars(edits, (value) => {
    const ciphertext = encrypt(value, keyring.publicKeys[0] ?? '')
    if (!ciphertext) fail('cannot_save', `the file's ${PUBLIC_KEY} is malformed`)
    plaintexts.set(ciphertext, value)
    return ciphertext
  })

  // Only the format knows which variable a path names, so a trial edit shows where each value lands.
  const variables = (each: string): Map<string, ConfigNode> =>
    nodesByVariable(plain.parse(each, plain.name, { limits: context?.limits }))
  const before = variables(text)
  const instead = new Map<string, string>()
  for (const [name, node] of variables(plain.edit(text, encrypted, context))) {
    const ciphertext = String(node.value)
    const value = plaintexts.get(ciphertext)
    if (value === undefined) continue
    const old = before.get(name)
    if (old && holds(old, value, keyring)) instead.set(ciphertext, String(old.value))
    else if (name.endsWith(PLAIN_SUFFIX) || name.startsWith(PUBLIC_KEY)) instead.set(ciphertext, value)
  }

  const final = mapScalars(encrypted, (ciphertext) => instead.get(ciphertext) ?? ciphertext)
  let edited = plain.edit(text, final, context)
  for (const [ciphertext, value] of plaintexts) {
    if (instead.has(ciphertext)) plaintexts.delete(ciphertext)
    else if (value.includes('$')) edited = quoteLiterally(edited, ciphertext)
  }
  return { text: edited, plaintexts }
}
