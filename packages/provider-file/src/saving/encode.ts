import { ConfigError, fail } from '@varve/tree'
import { type Decoded, decode } from '../source/encoding.js'
import { utf8Pieces } from '../source/stray-bytes.js'
import { align } from './align.js'
import { codePagePieces, codePageWriter } from './code-page.js'

type Writer = (text: string) => Buffer

/** A line end, a word, or a run of what lies between words. */
const TOKEN = /\n|[\w\x80-\uffff]+|[^\n\w\x80-\uffff]+/g

function writerFor(encoding: string): Writer {
  if (encoding === 'utf-8') return (text) => Buffer.from(text)
  if (encoding === 'utf-16le') return (text) => Buffer.from(text, 'utf16le')
  if (encoding === 'utf-16be') return (text) => Buffer.from(text, 'utf16le').swap16()
  return codePageWriter(encoding)
}

function withMark(text: string, { bom }: Decoded): string {
  return bom ? `\uFEFF${text}` : text
}

/** The bytes that each token of a text was read from. */
function bytesOfTokens(tokens: readonly string[], { bytes, encoding }: Decoded, write: Writer): Buffer[] {
  const pieces = encoding === 'utf-8' ? utf8Pieces(bytes) : codePagePieces(bytes, encoding)
  /** By offset in the text, the size of each character that `write` would spell another way. */
  const oddSizes = new Map<number, number>()
  let offset = 0
  for (const [text, read] of pieces) {
    if (!write(text).equals(read)) oddSizes.set(offset, read.length)
    offset += text.length
  }
  offset = 0
  let end = 0
  return tokens.map((token) => {
    const start = end
    for (const character of token) {
      end += oddSizes.get(offset) ?? write(character).length
      offset += character.length
    }
    return bytes.subarray(start, end)
  })
}

/** For a file with stray bytes, or characters that its encoding can spell in two ways: kept words keep their bytes. */
function writeAround(text: string, old: Decoded, write: Writer): Buffer | undefined {
  const before = withMark(old.text, old).match(TOKEN) ?? []
  const after = withMark(text, old).match(TOKEN) ?? []
  const kept = align(before, after)
  if (!kept) return undefined
  const oldBytes = bytesOfTokens(before, old, write)
  return Buffer.concat(after.map((token, index) => oldBytes[kept.get(index) ?? -1] ?? write(token)))
}

function readsAs(text: string, bytes: Buffer, label: string | undefined): boolean {
  try {
    return decode(bytes, '', undefined, label).text === text
  } catch (error) {
    if (error instanceof ConfigError) return false
    throw error
  }
}

/** Writes an edited text as `old` was written, or refuses if `decode` would not give it back under `label`. */
export function encode(text: string, old: Decoded, source: string, label?: string): Buffer {
  const refuse = (reason: string): never => fail('edit_refused', reason, '', { provider: '', source })
  const write = writerFor(old.encoding)
  const isRegular = write(withMark(old.text, old)).equals(old.bytes)
  const bytes = isRegular ? write(withMark(text, old)) : writeAround(text, old, write)
  if (!bytes) return refuse('too much would change to keep the odd bytes of this file; save it as valid UTF-8 first')
  if (readsAs(text, bytes, label)) return bytes
  if (old.encoding === 'utf-8') return refuse('the result would not read back as UTF-8; set encoding to utf-8')
  return refuse(`${old.encoding} cannot hold this value; save the file as UTF-8 first`)
}
