/** The part of an output stream that determines how help is laid out. */
export interface Terminal {
  /** Whether the stream is a terminal, which allows bold and coloured text. @default false */
  readonly isTTY?: boolean
  /** The width at which lines wrap. @default 80 */
  readonly columns?: number
}

const STYLES = { bold: 1, red: 31 }

/** Makes text bold or red, but only on a terminal that allows it. */
export function painter({ isTTY }: Terminal): (style: keyof typeof STYLES, text: string) => string {
  const { NO_COLOR, TERM } = process.env
  return (style, text) => (isTTY && !NO_COLOR && TERM !== 'dumb' ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text)
}

/** Breaks text into indented lines that fit. A word longer than a line stays whole, so that it can be copied. */
export function wrap(text: string, indent: number, width: number): string[] {
  const lines: string[] = []
  for (const word of text.split(' ').filter(Boolean)) {
    const last = lines.at(-1)
    if (last && last.length + 1 + word.length <= width) lines[lines.length - 1] = `${last} ${word}`
    else lines.push(' '.repeat(indent) + word)
  }
  return lines
}
