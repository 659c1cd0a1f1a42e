import { type DecodedPiece, readWindows1252 } from './code-page.js'

/** Over bytes read as Latin-1: a well-formed UTF-8 sequence, or else one byte that is not ASCII. */
const SEQUENCE_OR_STRAY =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]|[\x80-\xff]/g

/** In a string, which the build escapes: one character outside ASCII in a built file makes Node slower to read all of it. */
const AFTER_A_LETTER = '‘’“”‹›«»…–—\xa0\xad®™©°¹²³¼½¾´·•šžŠŽ'

/**
 * Windows-1252 text that is UTF-8 by chance, after the character before it: an accented letter and then punctuation, as
 * in `„Fuß“` or `«CAFÉ»`. `Â` and `Ã` start UTF-8's commonest characters, so they count only as in `“IRMÃ”`.
 */
const CHANCE = /* @__PURE__ */ new RegExp(`^(?:[^a-z][Ä-Þ]|.[ß-ô])[${AFTER_A_LETTER}]+$|^[A-Z]Ã[’”»…]$`, 's')

/** With more stray bytes than this to each UTF-8 character, a file is taken to be in another encoding. */
const STRAYS_PER_CHARACTER = 4

/** Tells UTF-8 with a few stray bytes from a file that is not UTF-8 at all. */
export function isMostlyUtf8(bytes: Buffer): boolean {
  const asWindows1252 = ` ${readWindows1252(bytes)}`
  let strays = 0
  let characters = 0
  for (const { 0: found, index } of bytes.toString('latin1').matchAll(SEQUENCE_OR_STRAY)) {
    if (found.length === 1) strays++
    else if (!CHANCE.test(asWindows1252.slice(index, index + found.length + 1))) characters++
  }
  return characters * STRAYS_PER_CHARACTER >= strays
}

/** Runs of UTF-8, and between them each stray byte, read as Windows-1252. */
export function* utf8Pieces(bytes: Buffer): Generator<DecodedPiece> {
  let start = 0
  for (const { 0: found, index } of bytes.toString('latin1').matchAll(SEQUENCE_OR_STRAY)) {
    if (found.length > 1) continue
    const stray = bytes.subarray(index, index + 1)
    yield [bytes.toString('utf8', start, index), bytes.subarray(start, index)]
    yield [readWindows1252(stray), stray]
    start = index + 1
  }
  yield [bytes.toString('utf8', start), bytes.subarray(start)]
}
