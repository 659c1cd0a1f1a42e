import { loadConfigSync, memory } from '@varve/core'
import { expect, it } from 'vitest'

const shown = (path, value) => loadConfigSync({ providers: [memory({ [path]: value })] }).explain(path).value

const PIECES = [
  ' ',
  '\t',
  '\n',
  'a',
  ',',
  '"',
  "'",
  '\\',
  '${',
  '{a: ',
  '<a>',
  '$1$',
  "password '",
  'encrypt=',
  'a: b\n',
]

// A pattern that took quadratic time would not end before the test's timeout.
it.each(PIECES)('gets through a megabyte of %j wherever it stands', (piece) => {
  const long = piece.repeat(1e6 / piece.length)
  for (const start of ['', 'password: ', 'password: x', 'password: "', 'password: |\n ', '{a: ', '<a>']) {
    expect(typeof shown('encryption.a', `${start}${long} x y`)).toBe('string')
  }
})

it.each([
  'a',
  'a=',
  'key=',
  'password="',
  'eyJ.',
  '://',
  ':',
  'Bearer ',
  '-----BEGIN ',
  '--a ',
  'a-a: ',
  '/hook',
  "key='",
  'key={',
])('gets through two megabytes of %s', (piece) => {
  const text = `https://hook/${piece.repeat(2e6 / piece.length)}`
  expect(typeof loadConfigSync({ providers: [memory({ key: text })] }).toJSON().key).toBe('string')
})
