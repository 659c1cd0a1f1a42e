import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { loadConfig } from '@varve/core'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { failure, scratch } from '../../../../tests/support/helpers.js'
import { configDir, directory, file, findFile, fromText, secretsDir } from '../index.js'
import { iniFile } from '../ini.js'
import { align } from '../saving/align.js'

const HAS_ICONV = !spawnSync('iconv', ['--version']).error
const iconv = (text, encoding) => spawnSync('iconv', ['-f', 'UTF-8', '-t', encoding], { input: text }).stdout
/** Text is UTF-8, and a number is one byte. */
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(typeof part === 'number' ? [part] : part)))
const load = (provider) => loadConfig({ providers: [provider], onWarning() {} })

async function open(content, options = {}, name = 'a.ini') {
  const path = scratch({ [name]: content })(name)
  const config = await load(file(path, { ...options, name: 'f' }))
  return { config, save: (values) => config.save('f', values).then(() => readFileSync(path)), path }
}

it.skipIf(!HAS_ICONV).each([
  ['shift_jis', 'CP932', '表示ｿ', '能力髙'],
  ['euc-jp', 'EUC-JP', '表示', '能力丂'],
  ['gbk', 'GBK', '配置', '数据库'],
  ['gb18030', 'GB18030', '配置😀', 'ß数🙂'],
  ['big5', 'BIG5', '設定', '許功蓋'],
  ['euc-kr', 'EUC-KR', '설정', '한국'],
  ['windows-1251', 'CP1251', 'Привет', 'Ёж'],
  ['latin1', 'CP1252', 'Ã©€', '“œ”'],
  ['utf-16be', 'UTF-16BE', '表示', '🙂'],
])('reads and saves %s as iconv does', async (encoding, theirs, old, next) => {
  const text = (value) => iconv(`; ${old}\na = ${old}\nb = ${value}\n`, theirs)
  const { config, save } = await open(text(old), { encoding })
  expect([config.values, config.warnings]).toEqual([{ a: old, b: old }, []])
  expect(await save({ b: next })).toEqual(text(next))
})

it.each([
  ['iniFile', (at, options) => iniFile(at('default.ini'), options)],
  ['findFile', (at, options) => findFile({ name: 'default', paths: [at()], ...options })],
  ['configDir', (at, options) => configDir(at(), options)],
  ['directory', (at, options) => directory(at(), options)],
  ['secretsDir', (at, options) => secretsDir(at('secrets'), options)],
  ['fromText', (at, options) => fromText(readFileSync(at('default.ini')), 'ini', options)],
])('%s takes the encoding that its warning names', async (_, create) => {
  const at = scratch({ 'default.ini': bytes('a=', 0xe4, 0xe0), 'secrets/a': bytes(0xe4, 0xe0) })
  expect((await load(create(at, {}))).warnings[0].message).toContain('set the option encoding')
  expect((await load(create(at, { encoding: 'windows-1251' }))).values).toEqual({ a: 'да' })
})

it.each([
  ['an unknown name', 'klingon', bytes('a=1'), 'invalid_option'],
  ['an encoding with shifts', 'iso-2022-jp', bytes('a=1'), 'invalid_option'],
  ['half a character', 'shift_jis', bytes('a=', 0x81, '\n'), 'bad_encoding'],
])('refuses %s', async (_, encoding, content, code) => {
  expect((await failure(open(content, { encoding }))).code).toBe(code)
})

it.each([
  ['the named encoding lacks', { encoding: 'windows-1251' }, '表'],
  ['would make Windows-1252 look like UTF-8', {}, 'Ã©'],
])('refuses to save a value that %s', async (_, options, a) => {
  const { save, path } = await open(bytes('a=', 0xe9), options)
  expect([(await failure(save({ a }))).code, readFileSync(path)]).toEqual(['edit_refused', bytes('a=', 0xe9)])
})

it('names the option when Shift JIS, whose second bytes include the backslash, causes a syntax error', async () => {
  const { code, message } = await failure(open(bytes('{"a": "', 0x95, 0x5c, 0x83, 0x41, '"}'), {}, 'a.json'))
  expect([code, message]).toEqual(['syntax', expect.stringContaining('set the option encoding')])
})

it('lets a byte-order mark win over the option', async () => {
  expect((await open('\uFEFFa=é', { encoding: 'gbk' })).config.values).toEqual({ a: 'é' })
})

it('keeps each of the two Shift JIS spellings of one character', async () => {
  const text = (value) => bytes('a=', 0x87, 0x90, `\nb=${value}\nc=`, 0x81, 0xe0, 0xed, 0x40, '\n')
  expect(await (await open(text(1), { encoding: 'shift_jis' })).save({ b: 22 })).toEqual(text(22))
})

it.each(['café', 'Grüße', 'Привет', '設定', 'cœur', 'à', '20°', '🙂'])('reads %s beside a stray byte', async (a) => {
  const { config } = await open(bytes(`a=${a}\nb=it`, 0x92, 's'))
  expect(config.values).toEqual({ a, b: 'it’s' })
  expect(config.warnings).toMatchObject([
    { code: 'legacy_encoding', origin: { range: { start: { line: 2, column: 5 } } } },
  ])
})

it.skipIf(!HAS_ICONV).each(['„Fuß“', '«CAFÉ»', '«\xa0été\xa0»', '“IRMÃ”', 'NESCAFÉ® é', 'Úžasný', 'Ø\xa010 µm'])(
  'reads %s as Windows-1252, though some of it is UTF-8 by chance',
  async (a) => {
    expect((await open(iconv(`a=${a}`, 'CP1252'))).config.values).toEqual({ a })
  },
)

it('keeps stray bytes between edits on one line, and writes new text as UTF-8', async () => {
  const text = (a, c) => bytes(`{"a":"${a}","b":"caf`, 0xe9, ` café","c":"${c}","d":"`, 0xff, '"}')
  const { save } = await open(text('x', 'y'), {}, 'a.json')
  expect(await save({ a: 'café', c: 'ÿ ✓' })).toEqual(text('café', 'ÿ ✓'))
})

it('reads and keeps a stray byte after a byte-order mark, if told that the file is UTF-8', async () => {
  const { save } = await open(bytes('\uFEFFa=', 0xe9, '\r\nb=1\r\n'), { encoding: 'utf-8' })
  expect(await save({ b: 'é' })).toEqual(bytes('\uFEFFa=', 0xe9, '\r\nb=é\r\n'))
})

it('aligns two lists on a longest common subsequence', () => {
  const longest = (a, b) => {
    if (a.length === 0 || b.length === 0) return 0
    return a[0] === b[0]
      ? 1 + longest(a.slice(1), b.slice(1))
      : Math.max(longest(a.slice(1), b), longest(a, b.slice(1)))
  }
  const list = fc.array(fc.constantFrom(...'abcd'), { maxLength: 8 })
  const property = fc.property(list, list, (before, after) => {
    const pairs = [...align(before, after)].sort(([a], [b]) => a - b)
    expect(pairs).toHaveLength(longest(before, after))
    expect(pairs.every(([to, from], at) => after[to] === before[from] && from > (pairs[at - 1]?.[1] ?? -1))).toBe(true)
  })
  fc.assert(property, { numRuns: 2000 })
})
