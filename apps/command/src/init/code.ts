// Text from the user's files enters the definition only through these functions, and never as a comment.

/** Controls, the marks that reorder or hide text, half of a surrogate pair, and line ends. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu

function escaped(text: string, special: RegExp): string {
  return text.replace(special, '\\$&').replace(UNSEEN, (char) => `\\u{${char.codePointAt(0)?.toString(16)}}`)
}

export function literal(text: string): string {
  const prefersDouble = text.includes("'") && !text.includes('"')
  return prefersDouble ? `"${escaped(text, /\\/g)}"` : `'${escaped(text, /['\\]/g)}'`
}

export function listOf(texts: readonly string[]): string {
  return `[${texts.map(literal).join(', ')}]`
}

export function propertyName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name)
}

/** A template that puts the variable `profile` between two texts. */
export function aroundProfile(before: string, after: string): string {
  const [start, end] = [before, after].map((text) => escaped(text, /[`$\\]/g))
  return `\`${start}\${profile}${end}\``
}

/** An object with those of the fields that are text. */
export function objectOf(...fields: readonly (string | false | undefined)[]): string[] {
  const given = fields.filter(Boolean)
  return given.length > 0 ? [`{ ${given.join(', ')} }`] : []
}
