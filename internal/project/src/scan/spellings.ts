// The patterns are for bytes, read as Latin-1, so that no file has to be valid text.

/** One way to write a secret. */
export interface Spelling {
  readonly pattern: string
  /** Every match holds one of these, which are quicker to look for. Empty if there is no such text. */
  readonly anchors: readonly string[]
}

export const SHORTEST_ANCHOR = 4

const BACKSLASH = '(?:\\\\|%5[Cc])'
const AMPERSAND = '(?:&|\\\\{1,8}u0026)(?:amp;)?'
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
  '\b': 'b',
  '\f': 'f',
  '\v': 'v',
  '\0': '0',
}
const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
const BASE64_SIGNS: Readonly<Record<string, string>> = {
  '+': '(?:[+-]|%2[Bb]|&#(?:43|x2[Bb]);|\\\\u002[Bb])',
  '/': '(?:[/_]|%2[Ff]|&#(?:47|x2[Ff]);|\\\\(?:/|u002[Ff]))',
}
const WRAP = '(?:\\r?\\n[ \\t]{0,16}|(?:\\\\r)?\\\\n)?'

function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0')
}

function anyCase(code: number, digits = 1): string {
  return hex(code, digits).replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`)
}

/** A character as it is, percent-encoded, as an entity, or as an escape of JavaScript or JSON. */
function formsOf(character: string): string {
  const code = character.codePointAt(0) as number
  const bytes = [...Buffer.from(character)]
  const units = character.split('').map((unit) => `u${anyCase(unit.charCodeAt(0), 4)}`)
  const escapes = [
    units.join(`${BACKSLASH}{1,8}`),
    `u\\{0{0,5}${anyCase(code)}\\}`,
    code < 256 && `x${anyCase(code, 2)}`,
    SHORT_ESCAPES[character],
  ]
  const forms = [
    bytes.map((byte) => `%(?:25){0,2}${anyCase(byte, 2)}`).join(''),
    `${AMPERSAND}(?:#0{0,5}${code}|#[xX]0{0,5}${anyCase(code)}|[A-Za-z][A-Za-z\\d]{1,30});`,
    `${BACKSLASH}{1,8}(?:${escapes.filter(Boolean).join('|')})`,
    bytes.map((byte) => `\\x${hex(byte, 2)}`).join(''),
    code >= 128 && code < 256 && `\\x${hex(code, 2)}`,
    character === ' ' && '\\+|%2[Bb]',
    character === '\n' && '\\r\\n',
  ]
  return `(?:${forms.filter(Boolean).join('|')})`
}

/** No real program escapes a letter or a digit. Each level of quoting doubles the backslashes. */
function escaped(secret: string): Spelling {
  const pattern = secret.replace(/\\+|[^A-Za-z\d]/gu, (text: string, index: number) => {
    if (text.startsWith('\\')) return `${formsOf('\\')}{${text.length},${text.length * 16}}`
    return index > 0 && /["'`$/{<>!\n]/.test(text) ? `${BACKSLASH}{0,15}${formsOf(text)}` : formsOf(text)
  })
  const [longest = ''] = [...(secret.match(/[A-Za-z\d]+/g) ?? [])].sort((a, b) => b.length - a.length)
  return { pattern, anchors: longest.length < SHORTEST_ANCHOR ? [] : [longest] }
}

/** Base64 of a text that follows `offset` bytes. A digit at either end also depends on the neighbours. */
function encoded(text: string, offset: number): Spelling {
  const digitsBetween = (fill: number): number[] => {
    const bytes = Buffer.concat([Buffer.alloc(offset, fill), Buffer.from(text), Buffer.alloc(3, fill)])
    const count = Math.ceil(((bytes.length - 3) * 8) / 6)
    return [...bytes.toString('base64').slice(offset, count)].map((digit) => BASE64.indexOf(digit))
  }
  const highest = digitsBetween(255)
  const choices = digitsBetween(0).map((low, index) => {
    const free = low ^ (highest[index] as number)
    return free === 0 ? [BASE64.charAt(low)] : [...BASE64].filter((_, value) => (value & ~free) === low)
  })
  const patterns = choices.map((digits) => `(?:${digits.map((digit) => BASE64_SIGNS[digit] ?? digit).join('|')})`)
  const fixed = choices.map((digits) => (digits.length === 1 ? digits[0] : ' ')).join('')
  // A line's end may split one anchor, but not its neighbour too.
  const anchors = fixed.match(fixed.length < 20 ? /[A-Za-z\d]{4}/g : /[A-Za-z\d]{6}/g)?.slice(0, 3) ?? []
  return { pattern: patterns.join(WRAP), anchors: anchors.length > 1 ? anchors : [] }
}

function inJson(text: string): string {
  return JSON.stringify(text).slice(1, -1)
}

/** What a secret may have become before it was put in base64, as in an inline source map. */
function innerTexts(secret: string): Set<string> {
  const literals = [secret, inJson(secret), secret.replace(/['\\]/g, '\\$&'), secret.replace(/[`\\]|\$(?=\{)/g, '\\$&')]
  const quoted = literals.map(inJson)
  const inAscii = (text: string, spell: (digits: string) => string): string =>
    text.replace(/[\x7f-\uffff]/g, (unit) => `\\u${spell(hex(unit.charCodeAt(0), 4))}`)
  return new Set([
    secret,
    encodeURIComponent(secret.toWellFormed()),
    ...quoted.flatMap((text) => [text, inAscii(text, String), inAscii(text, (digits) => digits.toUpperCase())]),
  ])
}

export function spellingsOf(secret: string): Spelling[] {
  return [escaped(secret), ...[...innerTexts(secret)].flatMap((text) => [0, 1, 2].map((at) => encoded(text, at)))]
}
