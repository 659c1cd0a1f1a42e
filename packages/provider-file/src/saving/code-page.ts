import { type DecodedPiece, MULTI_BYTE, readWindows1252 } from '../source/code-page.js'

/** GB18030 numbers its four-byte codes. This many are for the basic plane, and the other planes start at the second. */
const GB18030_BASIC_CODES = 39_420
const GB18030_ASTRAL_START = 189_000
const QUESTION_MARK = 0x3f

/** Each character of valid bytes. */
export function* codePagePieces(bytes: Buffer, encoding: string): Generator<DecodedPiece> {
  const decoder = new TextDecoder(encoding)
  let start = 0
  for (let end = 1; end <= bytes.length; end++) {
    const byte = bytes.subarray(end - 1, end)
    const text = encoding === 'windows-1252' ? readWindows1252(byte) : decoder.decode(byte, { stream: true })
    if (!text) continue
    yield [text, bytes.subarray(start, end)]
    start = end
  }
}

function gb18030Code(number: number): number[] {
  const digit = (unit: number, base: number): number => Math.floor(number / unit) % base
  return [0x81 + digit(12_600, 126), 0x30 + digit(1260, 10), 0x81 + digit(10, 126), 0x30 + digit(1, 10)]
}

/** Every sequence that may be a character, the usual spelling of each first. */
function* codesOf(encoding: string): Generator<number[]> {
  for (let byte = 0; byte <= 0xff; byte++) yield [byte]
  const repeats = MULTI_BYTE[encoding]
  if (!repeats) return
  for (let lead = 0x81; lead < 0xff; lead++) {
    if (repeats.includes(lead)) continue
    for (let trail = 0x40; trail < 0xff; trail++) {
      yield [lead, trail]
      if (encoding === 'euc-jp') yield [0x8f, lead, trail]
    }
  }
  if (encoding === 'gb18030') for (let number = 0; number < GB18030_BASIC_CODES; number++) yield gb18030Code(number)
}

/**
 * Makes a function that writes text in a legacy encoding, with `?` for what that lacks. Node has only decoders, so the
 * table is made by decoding every code, which also keeps the two directions in agreement.
 */
export function codePageWriter(encoding: string): (text: string) => Buffer {
  const decoder = new TextDecoder(encoding)
  const table = new Map<string, number[]>()
  const unread = codesOf(encoding)
  const codeFor = (character: string): number[] => {
    const astral = (character.codePointAt(0) as number) - 0x10000
    if (encoding === 'gb18030' && astral >= 0) return gb18030Code(GB18030_ASTRAL_START + astral)
    while (!table.has(character)) {
      const { done, value: code } = unread.next()
      if (done) return [QUESTION_MARK]
      const bytes = Buffer.from(code)
      const text = encoding === 'windows-1252' ? readWindows1252(bytes) : decoder.decode(bytes)
      if (!table.has(text)) table.set(text, code)
    }
    return table.get(character) as number[]
  }
  return (text) => Buffer.from([...text].flatMap(codeFor))
}
