import type { LoadContext } from '@varve/core'
import { ConfigNode, createIssue, fail, type Origin, textSource } from '@varve/tree'

/** A text, and how its bytes were written, so that a save can write them the same way. */
export interface Decoded {
  readonly text: string
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'
  readonly bom?: boolean
}

// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1 controls.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'

function originIn(source: string, text: string, at: number): Origin {
  return new ConfigNode('leaf', textSource(source, text), at, at).origin
}

function detect(bytes: Buffer): Decoded['encoding'] {
  const mark = bytes.length > 1 ? bytes.readUInt16BE(0) : 0
  if (mark === 0xfffe || mark === 0xfeff) return mark === 0xfffe ? 'utf-16le' : 'utf-16be'
  if (!bytes.includes(0)) return 'utf-8'
  // With no mark: every format's punctuation is ASCII, whose high byte in UTF-16 is zero.
  let lean = 0
  for (let at = bytes.indexOf(0); at >= 0; at = bytes.indexOf(0, at + 1)) lean += at % 2 ? 1 : -1
  return Math.abs(lean) * 16 < bytes.length || bytes.length % 2 ? 'utf-8' : lean > 0 ? 'utf-16le' : 'utf-16be'
}

/** The one place where bytes become text. */
export function decode(data: Uint8Array, source: string, warn?: LoadContext['warn']): Decoded {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length)
  let encoding = detect(bytes)
  let text: string
  if (encoding === 'utf-8') {
    text = bytes.toString('utf8')
    const bad = text.indexOf('\uFFFD')
    if (bad >= 0 && !Buffer.from(text).equals(bytes)) {
      if (text[0] === '\uFEFF')
        fail('bad_encoding', 'the file is marked as UTF-8 but is not', '', originIn(source, text, bad))
      warn?.(createIssue('legacy_encoding', 'not UTF-8, so read as Windows-1252', '', originIn(source, text, bad)))
      encoding = 'windows-1252'
      text = bytes
        .toString('latin1')
        .replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] as string)
    }
  } else {
    const even = Buffer.from(bytes.subarray(0, bytes.length & ~1))
    text = (encoding === 'utf-16be' ? even.swap16() : even).toString('utf16le')
    if (bytes.length % 2 || !text.isWellFormed())
      fail('bad_encoding', 'the file is broken UTF-16', '', originIn(source, text, 0))
  }
  const zero = text.indexOf('\0')
  if (zero >= 0)
    fail('bad_encoding', 'expected text in UTF-8 or UTF-16, found a zero byte', '', originIn(source, text, zero))
  const bom = text[0] === '\uFEFF'
  return { text: bom ? text.slice(1) : text, encoding, bom }
}

/** Undoes `decode`. */
export function encode({ text, encoding, bom }: Decoded, source: string): Buffer {
  const marked = bom ? `\uFEFF${text}` : text
  if (encoding === 'utf-8') return Buffer.from(marked)
  if (encoding === 'utf-16le') return Buffer.from(marked, 'utf16le')
  if (encoding === 'utf-16be') return Buffer.from(marked, 'utf16le').swap16()
  const latin = text.replace(/[\x80-\x9f\u0100-\uffff]/g, (character) => {
    const index = WINDOWS_1252.indexOf(character)
    if (index < 0)
      fail('edit_refused', 'Windows-1252 cannot hold this value; save the file as UTF-8 first', '', {
        provider: '',
        source,
      })
    return String.fromCharCode(0x80 + index)
  })
  return Buffer.from(latin, 'latin1')
}
