import { randomBytes } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import { transformSync } from 'esbuild'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Scanner } from '../../internal/project/src/scan/scanner.js'
import { WINDOW } from '../../internal/project/src/scan/search.js'
import { isWorthSearching } from '../../internal/project/src/scan/worth.js'
import { scratch } from '../support/helpers.js'

const json = JSON.stringify
const base64 = (text, encoding = 'base64') => Buffer.from(text).toString(encoding)
const minified = (text, options) => transformSync(`use(${json(text)})`, { minify: true, ...options }).code
const inScript = (text) => text.replace(/[<>&\u2028]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`)
const entities = (text, spell) => text.replace(/[^a-z\d]/giu, (c) => spell(c.codePointAt(0)))
const named = (text) => text.replace(/[&<>"]/g, (c) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' }[c]};`)

const SPELLINGS = {
  raw: (text) => text,
  minified,
  'minified UTF-8': (text) => minified(text, { charset: 'utf8' }),
  'minified ES5': (text) => minified(text, { target: 'es5' }),
  template: (text) => minified(`${text}""''\n\n`),
  'minified in JSON': (text) => json(minified(text)),
  'inline map': (text) => minified(text, { sourcemap: 'inline' }).split('sourceMappingURL')[1],
  'JSON thrice': (text) => json(json(json(text))),
  'JSON in a script': (text) => inScript(json(json(text))),
  'JSON in an attribute': (text) => named(json(text)),
  'HTML in a script': (text) => inScript(json(named(text))),
  decimal: (text) => entities(text, (code) => `&#${code};`),
  hexadecimal: (text) => entities(text, (code) => `&#x${code.toString(16)};`),
  percent: encodeURIComponent,
  'percent twice': (text) => encodeURIComponent(encodeURIComponent(text)),
  'JSON in a URL': (text) => encodeURIComponent(json(text)),
  form: (text) => String(new URLSearchParams({ text })),
  password: (password) => Object.assign(new URL('https://user@host'), { password }).href,
  base64: (text) => base64(text),
  'base64 after one byte': (text) => base64(`:${text}!`),
  base64url: (text) => base64(`u:${text}`, 'base64url'),
  'wrapped base64': (text) => base64('-'.repeat(52) + text).replace(/.{76}/g, '$&\r\n'),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  gzip: (text) => gzipSync(text),
}

const secrets = fc
  .array(fc.constantFrom(...'aZ7 !"#$%&\'+/<=>?@\\`{}\n\té€😀\u2028', 'word', 'K3y9Qx', '${', '</script'), {
    minLength: 8,
    maxLength: 24,
  })
  .map((parts) => parts.join(''))

it('finds a secret as real programs spell it', () => {
  const property = fc.property(secrets, (text) => {
    const scanner = new Scanner([{ key: 'key', text }])
    const missed = Object.keys(SPELLINGS).filter((name) => scanner.inText(SPELLINGS[name](text), 'a').length === 0)
    expect(missed).toEqual([])
    expect(scanner.inText(`${[...text].slice(0, 4).join('')} other`, 'a')).toEqual([])
  })
  fc.assert(property, { seed: 1, numRuns: 100 })
})

it('finds a secret once and in its place, wherever a window ends', async () => {
  const text = 'Tr0ub4dor€&3'
  const scanner = new Scanner([{ key: 'key', text }])
  const at = scratch({})
  for (let before = WINDOW / 2 - 12; before < WINDOW / 2 + 2; before++) {
    const content = `\n${'é'.repeat(before)}${encodeURIComponent(text)}${' '.repeat(WINDOW)}`
    writeFileSync(at('a'), content)
    expect(await scanner.inFile(at('a'), 'a')).toEqual([{ file: 'a', line: 2, column: before + 1, key: 'key' }])
  }
})

it.each([
  ['a.gz', gzipSync],
  ['a.br', brotliCompressSync],
  ['a.txt', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('unpacks %s', async (file, pack) => {
  const at = scratch({})
  writeFileSync(at(file), pack(`${' '.repeat(WINDOW)}\nTr0ub4dor&3`))
  const leaks = await new Scanner([{ key: 'key', text: 'Tr0ub4dor&3' }]).inFile(at(file), file)
  expect(leaks).toEqual([{ file, line: 2, column: 1, key: 'key' }])
})

it('takes no other token of the same issuer for a leak', () => {
  const start = [{ alg: 'HS256', typ: 'JWT' }, { iss: 'a'.repeat(90) }].map((part) => base64(json(part), 'base64url'))
  const [text, other] = [1, 2].map(() => [...start, randomBytes(32).toString('base64url')].join('.'))
  const scanner = new Scanner([{ key: 'key', text }])
  expect([text, other].map((each) => scanner.inText(each, 'a').length)).toEqual([1, 0])
})

it.each(['changeme', 'Password123', 'your-api-key-here', 'xxxxxxxxxxxxxxxxxxxx', '1234567890', 'keyboard cat'])(
  'does not look for %s',
  (text) => expect(isWorthSearching(text)).toBe(false),
)
