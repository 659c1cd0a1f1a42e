/** Writes one UTF-16 code unit as `\uXXXX`. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** A double-quoted string on one line, with only the escapes that JSON, YAML, TOML and HCL all have. */
export function doubleQuoted(text: string): string {
  return JSON.stringify(text)
    .replace(/\\[\\bf]/g, (pair) => (pair === '\\\\' ? pair : unicodeEscape(pair === '\\b' ? '\b' : '\f')))
    .replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape)
}
