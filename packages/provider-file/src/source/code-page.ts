// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1 controls.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
/** The encodings of several bytes to a character, each with the lead bytes that only repeat later codes. */
const MULTI_BYTE: Readonly<Record<string, readonly number[]>> = {
  shift_jis: [0xed, 0xee],
  'euc-jp': [],
  'euc-kr': [],
  gbk: [],
  gb18030: [],
  big5: [],
}
/** GB18030 numbers its four-byte codes. This many are for the basic plane, and the other planes start at the second. */
const GB18030_BASIC_CODES = 39_420
const GB18030_ASTRAL_START = 189_000
const QUESTION_MARK = 0x3f

/** Some text, and the bytes that it was read from. */
export type DecodedPiece = readonly [text: string, bytes: Uint8Array]

export function readWindows1252(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80] as string)
}

/** Reads a legacy encoding. Bytes that mean nothing in it become U+FFFD. */
export function readCodePage(bytes: Buffer, encoding: string): string {
  if (encoding === 'windows-1252') return readWindows1252(bytes)
  const text = new TextDecoder(encoding).decode(bytes)
  // Node gives control characters for the lead bytes of extensions that it lacks, such as Windows' to EUC-KR.
  return encoding in MULTI_BYTE ? text.replace(/[\x80-\x9f]/g, '\uFFFD') : text
}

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
