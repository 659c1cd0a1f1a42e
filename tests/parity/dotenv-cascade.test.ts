import { createRequire } from 'node:module'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import fc from 'fast-check'
import { loadEnv } from 'vite'
import { expect, it } from 'vitest'
import { failure, scratch } from '../support/helpers.js'

const require = createRequire(import.meta.url)

/** Both loaders read `process.env`, and Next writes to it. */
function withEnvironment(env, action) {
  const before = process.env
  process.env = { ...env }
  try {
    return action()
  } finally {
    process.env = before
  }
}

const vite = (dir, mode, env) => withEnvironment(env, () => loadEnv(mode, dir, ''))

function next(dir, mode, env) {
  // The module keeps the first environment that it sees.
  delete require.cache[require.resolve('@next/env')]
  const { loadEnvConfig } = require('@next/env')
  return withEnvironment({ ...env, NODE_ENV: mode }, () => loadEnvConfig(dir, mode === 'development').combinedEnv)
}

const ours = (dir, mode, env, options) => dotenvFiles({ dir, mode, env, expand: 'shell', ...options }).variables()

const NAMES = ['A', 'B_1', 'CC', 'D__E', 'F']
const MODES = ['development', 'production', 'test']
const FILES = ['.env', '.env.local', ...MODES.flatMap((mode) => [`.env.${mode}`, `.env.${mode}.local`])]
const word = fc.stringMatching(/^[a-z0-9][a-z0-9./@]{0,5}$/)

/** A line that sets `name`, and may refer to `targets` in any of `forms`. */
function line(name, targets, forms) {
  const reference = fc
    .tuple(fc.constantFrom(...forms), fc.constantFrom('REAL', ...targets), word)
    .map(([form, target, text]) => form.replace('NAME', target).replace('word', text))
  return fc
    .tuple(
      fc.constantFrom('', 'export '),
      fc.constantFrom('', '"'),
      fc.array(fc.oneof(word, reference), { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', ' # note'),
    )
    .map(([keyword, quote, parts, comment]) => `${keyword}${name}=${quote}${parts.join('/')}${quote}${comment}\n`)
}

/** Files in which names refer only to earlier names, so there is no cycle. `.env` sets every name. */
function cascades(forms, targetsOf) {
  const text = (names) => fc.tuple(...names.map((name) => line(name, targetsOf(name, names), forms)))
  const file = (name) => (name === '.env' ? text(NAMES) : fc.subarray(NAMES).chain(text)).map((all) => all.join(''))
  return fc.record({
    files: fc.record(Object.fromEntries(FILES.map((name) => [name, file(name)])), { requiredKeys: ['.env'] }),
    env: fc.record(Object.fromEntries(['REAL', ...NAMES].map((name) => [name, word])), { requiredKeys: ['REAL'] }),
    mode: fc.constantFrom(...MODES),
  })
}

const before = (name, names) => names.slice(0, names.indexOf(name))
const COMMON = ['${NAME}', '$NAME', '${UNSET:-word}', '${NAME:-word}']
const OPERATORS = ['${UNSET-word}', '${NAME-word}', '${NAME:+word}', '${NAME+word}', '${UNSET:+word}']

it.each([
  ['vite', vite, cascades([...COMMON, ...OPERATORS], (name) => before(name, NAMES))],
  // Next expands each file alone, so it agrees only where a file sets what it refers to.
  ['next', next, cascades(COMMON, before)],
])('gives what %s gives', (order, theirs, inputs) => {
  const agrees = ({ files, env, mode }) => {
    const dir = scratch(files)()
    const expected = theirs(dir, mode, env)
    expect(ours(dir, mode, env, { order })).toEqual(Object.fromEntries(NAMES.map((name) => [name, expected[name]])))
  }
  fc.assert(fc.property(inputs, agrees), { seed: 1, numRuns: 200 })
})

// The rows of the table in docs/dotenv-files.md: the files, then `A` in Vite, in Next and here.
it.each([
  ['a bare name', { '.env': 'B=b\nA=$B' }, 'b', 'b', '$B'],
  ['a dollar in a password', { '.env': 'A=pa$sword' }, 'pa', 'pa', 'pa$sword'],
  ['single quotes', { '.env': "B=b\nA='${B}'" }, 'b', 'b', '${B}'],
  ['an unset name', { '.env': 'A=${UNSET}' }, '', '', { code: 'undefined_reference' }],
  ['a required name', { '.env': 'A=${UNSET:?m}' }, '', ':?m}', { code: 'undefined_reference' }],
  ['an empty name before -', { '.env': 'B=\nA=${B-d}' }, 'd', '-d}', ''],
  ['an empty name before +', { '.env': 'B=\nA=${B+a}' }, '', '+a}', 'a'],
  ['a name from a lower file', { '.env': 'B=b', '.env.local': 'A=${B}' }, 'b', '', 'b'],
  ['a doubled dollar', { '.env': 'B=b\nA=$${B}' }, '', '', '${B}'],
  ['an open brace', { '.env': 'B=b\nA=${B' }, '${B', 'b', { code: 'syntax' }],
  ['a hash with no space', { '.env': 'A=a#b' }, 'a', 'a', 'a#b'],
  ['a hash at the start', { '.env': 'A=#b' }, '', '', '#b'],
  ['a line that is no entry', { '.env': 'A=a\nwords' }, 'a', 'a', { code: 'syntax' }],
])('differs on purpose for %s', (_, files, inVite, inNext, here) => {
  const dir = scratch(files)()
  const read = () => ours(dir, 'production', {}, { expand: 'braces' }).A
  const result = typeof here === 'string' ? read() : { code: failure(read).code }
  expect([vite(dir, 'production', {}).A, next(dir, 'production', {}).A, result]).toEqual([inVite, inNext, here])
})

it('lets a reference see a real variable without expanding it, where Vite expands it', () => {
  const dir = scratch({ '.env': 'A=${REAL}' })()
  const env = { REAL: 'pa$sword' }
  expect([vite, next, ours].map((read) => read(dir, 'production', env).A)).toEqual(['pa', 'pa', 'pa$sword'])
})
