import { fail } from '@varve/tree'
import { looksSecret } from '../secrets.js'
import type { SourceFile } from '../source-file.js'

const END_OF_BASE64 = /(?:[A-Za-z\d+/]{40}|-----BEGIN [A-Z ]+-----)\s*$/

/**
 * Refuses the last line of a base64 value that was pasted without quotes. Its padding makes it an entry, whose name is a piece
 * of the secret.
 */
export function refuseWrappedValues({ root, lines }: SourceFile): void {
  for (const [name, { text = '', range, origin }] of root.entries ?? []) {
    if (!range || !/^=?$/.test(text) || !/^[A-Za-z\d]+$/.test(name)) continue
    const followsBase64 = END_OF_BASE64.test(lines[range.start.line - 2] ?? '')
    const isMixedCase = /[a-z]/.test(name) && /[A-Z]/.test(name)
    if ((followsBase64 && (isMixedCase || text === '=')) || (isMixedCase && looksSecret(name))) {
      fail('syntax', 'this looks like the rest of the value above; put that on one line, or in quotes', '', origin)
    }
  }
}
