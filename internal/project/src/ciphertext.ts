/** Returns whether a text is a value that dotenvx or SOPS has encrypted. */
export function isCiphertext(text: string): boolean {
  return /^(?:encrypted:|ENC\[)/.test(text)
}
