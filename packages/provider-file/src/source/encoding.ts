import { markedEncoding } from '@varve/shared'
import { ConfigNode, createIssue, fail, type Issue, type Origin, textSource } from '@varve/tree'
import { readCodePage, readWindows1252 } from './code-page.js'
import { isMostlyUtf8, utf8Pieces } from './stray-bytes.js'

/** A text, and how its bytes were written, so that a save can write them the same way. */
export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string
  /** As `TextDecoder` names it. */
  readonly encoding: string
  readonly bom: boolean
  readonly bytes: Buffer
}

type Warn = (warning: Issue) => void
type Reading = Pick<Decoded, 'text' | 'encoding'>

const BOM = '\uFEFF'
/** With fewer zero bytes than one in this many, a file with no byte-order mark is not taken for UTF-16. */
const MOST_BYTES_PER_ZERO = 16

function originIn(source: string, text: string, at: number): Origin {
  return new ConfigNode('leaf', textSource(source, text), at, at).origin
}

function standardName(label: string, source: string): string {
  try {
    const { encoding } = new TextDecoder(label)
    // Its bytes depend on what came before them, so an edit could not leave the rest alone.
    if (encoding !== 'iso-2022-jp') return encoding
  } catch {
    // Reported below.
  }
  const reason = `the encoding ${label} is not supported; expected one such as utf-8, windows-1251, shift_jis or gbk`
  return fail('invalid_option', reason, '', { provider: '', source })
}

/** Every format's punctuation is ASCII, whose high byte in UTF-16 is zero. */
function unmarkedEncoding(bytes: Buffer): string {
  let lean = 0
  for (let at = bytes.indexOf(0); at >= 0; at = bytes.indexOf(0, at + 1)) lean += at % 2 ? 1 : -1
  if (lean === 0 || Math.abs(lean) * MOST_BYTES_PER_ZERO < bytes.length || bytes.length % 2) return 'utf-8'
  return lean > 0 ? 'utf-16le' : 'utf-16be'
}

/** Unless UTF-8 is `certain`, bytes that are far from it are read as Windows-1252. */
function readUtf8(bytes: Buffer, source: string, certain: boolean, warn?: Warn): Reading {
  const text = bytes.toString('utf8')
  if (!text.includes('\uFFFD') || Buffer.from(text).equals(bytes)) return { text, encoding: 'utf-8' }
  const pieces = [...utf8Pieces(bytes)].map(([piece]) => piece)
  const origin = originIn(source, text, pieces[0]?.length ?? 0)
  if (!certain && text.startsWith(BOM))
    fail('bad_encoding', 'the file is marked as UTF-8 but is not; set encoding to utf-8 to read it anyway', '', origin)
  const isUtf8 = certain || isMostlyUtf8(bytes)
  const problem = isUtf8 ? 'a stray byte in UTF-8 was read as Windows-1252' : 'not UTF-8, so read as Windows-1252'
  warn?.(
    createIssue('legacy_encoding', `${problem}; if the file has another encoding, set the option encoding`, '', origin),
  )
  if (isUtf8) return { text: pieces.join(''), encoding: 'utf-8' }
  return { text: readWindows1252(bytes), encoding: 'windows-1252' }
}

function readUtf16(bytes: Buffer, source: string, encoding: string): Reading {
  const even = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)))
  const text = (encoding === 'utf-16be' ? even.swap16() : even).toString('utf16le')
  if (bytes.length % 2 || !text.isWellFormed())
    fail('bad_encoding', 'the file is broken UTF-16', '', originIn(source, text, 0))
  return { text, encoding }
}

function readLegacy(bytes: Buffer, source: string, encoding: string): Reading {
  const text = readCodePage(bytes, encoding)
  const bad = text.indexOf('\uFFFD')
  if (bad >= 0) fail('bad_encoding', `found bytes that are not ${encoding}`, '', originIn(source, text, bad))
  return { text, encoding }
}

/** The one place where bytes become text. A byte-order mark wins over `label`, the user's name for the encoding. */
export function decode(data: Uint8Array, source: string, warn?: Warn, label?: string): Decoded {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length)
  const named = label === undefined ? undefined : standardName(label, source)
  const expected = markedEncoding(bytes) ?? named ?? unmarkedEncoding(bytes)
  let reading: Reading
  if (expected === 'utf-8') reading = readUtf8(bytes, source, named === 'utf-8', warn)
  else if (expected.startsWith('utf-16')) reading = readUtf16(bytes, source, expected)
  else reading = readLegacy(bytes, source, expected)

  const { text, encoding } = reading
  const zero = text.indexOf('\0')
  if (zero >= 0) {
    const reason = `expected text in ${named ?? 'UTF-8 or UTF-16'}, found a zero byte`
    fail('bad_encoding', reason, '', originIn(source, text, zero))
  }
  const bom = text.startsWith(BOM)
  return { text: bom ? text.slice(1) : text, encoding, bom, bytes }
}
