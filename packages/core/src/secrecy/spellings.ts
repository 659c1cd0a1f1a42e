import { REDACTED } from '@varve/tree'
import { SHORTEST_TRACE } from './forms.js'

/** A longer secret is looked for in pieces, which keeps each pattern small and finds a part of it too. */
const PIECE_LENGTH = 100

/** A password such as `test`, which also occurs inside other words. */
const SHORT_WORD = /^[a-z]{1,5}$/

const SHORT_ESCAPES: Readonly<Record<string, string>> = { '\n': 'n', '\r': 'r', '\t': 't', '\b': 'b', '\f': 'f' }

function anyCase(hex: string): string {
  return hex.replace(/[a-f]/gi, (digit) => `[${digit.toLowerCase()}${digit.toUpperCase()}]`)
}

/** A pattern for one character: as it is, percent-encoded, or escaped for JSON up to three times. */
function spellingsOf(character: string): string {
  if (/[A-Za-z\d]/.test(character)) return character
  const units = character.split('').map((unit) => unit.charCodeAt(0).toString(16).padStart(4, '0'))
  const plain = units.map((unit) => `\\u${unit}`).join('')
  const encoded = encodeURIComponent(character.toWellFormed())
  const percent = encoded === character ? `%${units[0]?.slice(2)}` : encoded
  const escaped = units.map((unit) => `\\\\{1,4}u${anyCase(unit)}`).join('')
  const short = SHORT_ESCAPES[character]
  const spellings = [
    // A longer spelling comes first, or a secret that ends in `%` or `\` would match only the start of it.
    anyCase(percent).replaceAll('%', '%(?:25)?'),
    escaped,
    short && `\\\\{1,4}${short}`,
    character === ' ' && '\\+',
    character === '\\' ? '(?:\\\\{8}|\\\\{4}|\\\\{2}|\\\\)' : `${/["'/]/.test(character) ? '\\\\{0,7}' : ''}${plain}`,
  ]
  return `(?:${spellings.filter(Boolean).join('|')})`
}

function piecesOf(secret: string): string[][] {
  const characters = [...secret]
  const pieces: string[][] = []
  for (let start = 0; start < characters.length; start += PIECE_LENGTH) {
    // The last piece overlaps the one before, so that none is short enough to occur by chance.
    const from = Math.max(0, Math.min(start, characters.length - PIECE_LENGTH))
    pieces.push(characters.slice(from, from + PIECE_LENGTH))
  }
  return pieces
}

/** A short secret counts only as a whole word, and a number only as a whole number, or it would blot out ordinary text. */
function bounded(pattern: string, secret: string): string {
  const neighbour =
    secret.length < SHORTEST_TRACE || SHORT_WORD.test(secret) ? '[A-Za-z\\d]' : /^\d+$/.test(secret) && '\\d'
  const afterEscape = '(?<=%[\\dA-Fa-f]{2}|\\\\[nrt]|\\\\u[\\dA-Fa-f]{4})'
  return neighbour ? `(?:(?<!${neighbour})|${afterEscape})${pattern}(?!${neighbour})` : pattern
}

/** Finds one secret in a text. */
export class Finder {
  readonly secret: string
  /** For each piece, letters that every spelling has. They are quicker to look for than the pattern. */
  #pieces: { readonly characters: readonly string[]; readonly core: string; pattern?: RegExp }[] | undefined

  constructor(secret: string) {
    this.secret = secret
  }

  /** The start and end of each occurrence. */
  spansIn(text: string): [start: number, end: number][] {
    this.#pieces ??= piecesOf(this.secret).map((characters) => {
      const runs: string[] = characters.join('').match(/[A-Za-z\d]+/g) ?? []
      return { characters, core: runs.reduce((longest, run) => (run.length > longest.length ? run : longest), '') }
    })
    return this.#pieces.flatMap((piece) => {
      if (!text.includes(piece.core)) return []
      piece.pattern ??= new RegExp(bounded(piece.characters.map(spellingsOf).join(''), this.secret), 'g')
      return [...text.matchAll(piece.pattern)].map(({ index, 0: found }): [number, number] => [
        index,
        index + found.length,
      ])
    })
  }
}

/** Replaces every secret that the finders find. Secrets that touch or overlap are replaced as one. */
export function replaceSecrets(text: string, finders: readonly Finder[]): string {
  const replace = (part: string): string => {
    let shown = ''
    let done = 0
    for (const [start, end] of finders.flatMap((finder) => finder.spansIn(part)).sort(([a], [b]) => a - b)) {
      if (start > done || shown === '') shown += part.slice(done, start) + REDACTED
      done = Math.max(done, end)
    }
    return shown + part.slice(done)
  }
  return text.split(REDACTED).map(replace).join(REDACTED)
}
