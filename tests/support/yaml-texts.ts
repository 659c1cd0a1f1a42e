/** Gives a whole number from 0 to just under `below`. */
export type Random = (below: number) => number

export function seeded(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) || 1
  return (below) => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return Math.floor(((state >>> 0) / 2 ** 32) * below)
  }
}

/** Plain scalars at the edges of the core schema's types. */
export const TYPED =
  `~ null Null NULL nULL true True TRUE tRUE false False FALSE yes no on off 0 -0 +0 007 -12 +12 1_000
  0o17 0o8 0O17 -0o7 0x1F 0xff 0X1F -0x1 0x 0b1 1. .5 -.5 +.5 -0.0 2.20 1e3 1E-3 1.e+3 .e3 1e 1e999 1.2.3 . + .inf -.inf
  +.Inf .INF .iNF .nan .NaN .NAN -.nan NaN Infinity 9007199254740991 9007199254740992 -9007199254740993
  123456789012345678901234567890 9007199254740993.0 0xFFFFFFFFFFFFFFFFFF 0o7777777777777777777777 2026-01-02 12:30`.split(
    /\s+/,
  )

const WORDS = [
  'a',
  'b c',
  'x  y',
  'http://h:1/p#f',
  '-x',
  '--flag=1',
  "it's",
  'a"b',
  'é😀',
  'a\xa0',
  '\u3000',
  'a - b',
  'a :b',
  'a\\n',
]
const QUOTED = [
  '""',
  "''",
  "'a''b'",
  "''''",
  '"a: b # c"',
  "' x '",
  '"1"',
  "'null'",
  '"\\n\\t\\"\\\\\\/"',
  '"\\u00e9\\ud83d"',
  "'\\'",
]
const BLOCK_ONLY = ['a,b', 'a[0]', 'x{y}', ':sym', '?q', 'a::b', '---', '...', 'a *b &c !d']
const RARE = [
  '&a x',
  '*a',
  '!t x',
  '!!str 1',
  '<<',
  '__proto__',
  '"\\x41"',
  '"\\q"',
  '? a',
  '-',
  '@a',
  '%a',
  'a:',
  'a\tb',
  '',
]
const COMMENTS = ['#', '# note', '#a: b', '# - x', "# it's [", '# *']
const BLOCK_LINES = ['text', 'a: b', '# no comment', '- x', '', '', 'end ', '"', '---', '\xa0', ' more', ' ']
const HEADERS = ['|', '|', '|-', '>', '>-', '|', '>', '|+', '|2']
const INSERTED = [
  ...'     \n\n\n::--##,,[]{}""\'\'|>?&*!%@`\\.~+0a\t\0\x85\xa0\u2028\ufeff',
  ': ',
  '- ',
  ' #',
  '\n  ',
  '\n#\n',
  '---',
  '\n...\n',
  '\n---\n',
]

function pick<T>(random: Random, choices: readonly T[]): T {
  return choices[random(choices.length)] as T
}

function spaces(random: Random, usual: number): string {
  return ' '.repeat(random(6) === 0 ? usual + random(3) : usual)
}

function scalar(random: Random, inFlow: boolean): string {
  if (random(100) === 0) return pick(random, RARE)
  return pick(random, pick(random, inFlow ? [TYPED, WORDS, QUOTED] : [TYPED, TYPED, WORDS, QUOTED, BLOCK_ONLY]))
}

function key(random: Random, index: number, inFlow: boolean): string {
  return `${random(4) === 0 ? scalar(random, inFlow) : `k${index}`}${spaces(random, 0)}:`
}

function flow(random: Random, depth: number): string {
  const isMap = random(2) === 0
  const children = Array.from({ length: random(4) }, (_, index) => {
    const value = depth > 0 && random(4) === 0 ? flow(random, depth - 1) : scalar(random, true)
    return (
      spaces(random, 0) +
      (isMap ? key(random, index, true) + spaces(random, random(30) === 0 ? 0 : 1) : '') +
      value +
      spaces(random, 0)
    )
  })
  const inner = children.join(',') + (children.length > 0 && random(8) === 0 ? ', ' : '')
  return isMap ? `{${inner}}` : `[${inner}]`
}

/** The end of a line, and any blank lines and comments after it. */
function lineEnd(random: Random): string {
  let text = `${random(8) === 0 ? spaces(random, 1) + pick(random, COMMENTS) : spaces(random, 0)}\n`
  while (random(6) === 0)
    text += `${' '.repeat(random(2) * random(9))}${random(2) === 0 ? pick(random, COMMENTS) : ''}\n`
  return text
}

function blockScalar(random: Random, column: number): string {
  const indent = ' '.repeat(column + 1 + random(3))
  const more = Array.from({ length: random(4) }, () => `\n${indent}${pick(random, BLOCK_LINES)}`)
  return `${pick(random, HEADERS)}${pick(random, ['', '', ' ', ' # note'])}\n${indent}first${more.join('')}`
}

/** What follows a colon or dash in a block at a column. */
function value(random: Random, column: number, depth: number, inList: boolean): string {
  const gap = spaces(random, 1)
  if (depth > 0 && random(5) < 2) {
    const isList = random(2) === 0
    if (inList && random(3) > 0) return gap + block(random, column + 1 + gap.length, depth - 1, isList)
    const inner = column + random(3) + (isList && !inList ? 0 : 1)
    return lineEnd(random) + ' '.repeat(inner) + block(random, inner, depth - 1, isList)
  }
  const kind = random(10)
  if (kind === 0) return lineEnd(random)
  if (kind === 1) return gap + blockScalar(random, column) + lineEnd(random)
  return gap + (kind < 4 ? flow(random, 2) : scalar(random, false)) + lineEnd(random)
}

function block(random: Random, column: number, depth: number, isList: boolean): string {
  return Array.from(
    { length: 1 + random(3) },
    (_, index) => (isList ? '-' : key(random, index, false)) + value(random, column, depth, isList),
  ).join(' '.repeat(column))
}

/** A YAML text in any layout, most often a valid one. */
export function generate(random: Random): string {
  const head = pick(random, ['', '', '', lineEnd(random), `---${lineEnd(random)}`, '# top\n---\n'])
  const indent = spaces(random, 0)
  const text = head + indent + block(random, indent.length, 3, false)
  return random(5) === 0 ? text.slice(0, -1) : text
}

/** Inserts, deletes or replaces a few characters. */
export function mutate(random: Random, original: string): string {
  let text = original
  for (let left = 1 + random(2) * random(3); left > 0; left--) {
    const at = random(text.length + 1)
    const inserted = random(3) === 0 ? '' : pick(random, INSERTED)
    text = text.slice(0, at) + inserted + text.slice(at + (inserted ? random(2) : 1 + random(2)))
  }
  return text
}
