import { afterEach, expect, it, vi } from 'vitest'
import { table } from './table.js'

afterEach(() => vi.unstubAllEnvs())

it('aligns wide characters, and neither wraps nor colours off a terminal', () => {
  const rows = [
    ['日本', { text: 'x'.repeat(30), colour: 'red' } as const],
    ['a', 'b'],
  ]
  expect(table(rows, { columns: 10 })).toBe(`日本  ${'x'.repeat(30)}\na     b`)
})

it.each([10, 25, 80])('fits %i columns and loses nothing', (columns) => {
  const text = 'config/some.long/path,'.repeat(9)
  const lines = table([['key', text]], { isTTY: true, columns }).split('\n')
  expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(columns)
  expect(lines.map((line) => line.slice('key  '.length)).join('')).toBe(text)
})

it.each([
  ['', '\u001b[31ma\u001b[0m'],
  ['1', 'a'],
])('colours a terminal unless NO_COLOR is set, as to %j', (value, expected) => {
  vi.stubEnv('NO_COLOR', value).stubEnv('TERM', 'xterm')
  expect(table([[{ text: 'a', colour: 'red' }]], { isTTY: true })).toBe(expected)
})
