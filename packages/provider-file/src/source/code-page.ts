// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1 controls.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ'
/** The encodings of several bytes to a character, each with the lead bytes that only repeat later codes. */
export const MULTI_BYTE: Readonly<Record<string, readonly number[]>> = {
  shift_jis: [0xed, 0xee],
  'euc-jp': [],
  'euc-kr': [],
  gbk: [],
  gb18030: [],
  big5: [],
}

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
