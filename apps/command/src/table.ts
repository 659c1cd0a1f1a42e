type Colour = 'red' | 'green' | 'yellow' | 'dim' | 'bold'

/** Text that is safe to print. A line break in it starts a new line of the cell. */
export type Cell = string | { readonly text: string; readonly colour: Colour }

/** What a table needs to know of the stream that it is for. */
interface Terminal {
  readonly isTTY?: boolean | undefined
  readonly columns?: number | undefined
}

const GAP = '  '
const STYLES: Readonly<Record<Colour, number>> = { red: 31, green: 32, yellow: 33, dim: 2, bold: 1 }
/** The width of the widest single character, below which a column could hold nothing. */
const NARROWEST = 2
const PLAIN = /^[ -~]*$/
const WIDE =
  /^[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]|\ufe0f/u
const BREAK_AFTER = /[ /.,]/

function charactersOf(text: string): string[] {
  return PLAIN.test(text) ? [...text] : Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment)
}

function widthOf(text: string): number {
  if (PLAIN.test(text)) return text.length
  return charactersOf(text).reduce((sum, character) => sum + (WIDE.test(character) ? 2 : 1), 0)
}

function linesOf(cell: Cell): string[] {
  return (typeof cell === 'string' ? cell : cell.text).split('\n')
}

/** Breaks after a space or punctuation where that leaves the line half full, and drops no character. */
function wrap(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text]
  const lines: string[] = []
  let line = ''
  let lastBreak = 0
  for (const character of charactersOf(text)) {
    if (widthOf(line + character) > width) {
      const end = lastBreak * 2 > line.length ? lastBreak : line.length
      lines.push(line.slice(0, end))
      line = line.slice(end)
      lastBreak = 0
    }
    line += character
    if (BREAK_AFTER.test(character)) lastBreak = line.length
  }
  return [...lines, line]
}

/** Narrow columns keep their width, and the others share what is left. */
function fit(widths: readonly number[], columns: number): number[] {
  const fitted = [...widths]
  let room = columns - GAP.length * (widths.length - 1)
  const narrowestFirst = [...widths.entries()].sort(([, one], [, other]) => one - other)
  for (const [done, [column, width]] of narrowestFirst.entries()) {
    const share = Math.min(width, Math.max(NARROWEST, Math.floor(room / (widths.length - done))))
    fitted[column] = share
    room -= share
  }
  return fitted
}

function paint(text: string, cell: Cell): string {
  return typeof cell === 'string' || text === '' ? text : `\u001b[${STYLES[cell.colour]}m${text}\u001b[0m`
}

/** Aligned lines, with no line break at the end. On a terminal they are coloured, and wrap to its width. */
export function table(rows: readonly (readonly Cell[])[], terminal: Terminal = process.stdout): string {
  const natural: number[] = []
  for (const row of rows) {
    for (const [column, cell] of row.entries()) {
      for (const line of linesOf(cell)) natural[column] = Math.max(natural[column] ?? 0, widthOf(line))
    }
  }
  const widths = terminal.isTTY && terminal.columns ? fit(natural, terminal.columns) : natural
  const coloured = terminal.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
  const output: string[] = []
  for (const row of rows) {
    const wrapped = row.map((cell, column) => linesOf(cell).flatMap((line) => wrap(line, widths[column] ?? 0)))
    const height = Math.max(1, ...wrapped.map((lines) => lines.length))
    for (let index = 0; index < height; index++) {
      const cells = row.map((cell, column) => {
        const text = wrapped[column]?.[index] ?? ''
        return (coloured ? paint(text, cell) : text) + ' '.repeat(Math.max(0, (widths[column] ?? 0) - widthOf(text)))
      })
      output.push(cells.join(GAP).trimEnd())
    }
  }
  return output.join('\n')
}
