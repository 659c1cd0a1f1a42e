import { loadConfig, loadConfigSync } from '@varve/core'
import { env } from '@varve/provider-env'
import { file } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { sops } from '@varve/provider-sops'
import { beforeAll, describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, scratch, watched } from '../support/helpers.js'
import { ageKey, hasAge, sopsTemplate } from './sops-writer.js'

describe.skipIf(!hasAge)('sops, on what its own parsers read (needs age)', () => {
  let key: ReturnType<typeof ageKey>
  beforeAll(() => {
    key = ageKey()
  })
  function load(text, format, options = {}, env: object = { SOPS_AGE_KEY: key.text }) {
    const at = scratch({ [`s.${format}`]: text })
    return watched(loadConfig, { providers: [sops(file(at(`s.${format}`), options), { env: { HOME: at(), ...env } })] })
  }
  const dotenv = (lines) =>
    sopsTemplate(lines.map((line) => line.replace(/^(.*?)=(.*)$/s, '$1={{$1|$2}}')).join('\n'), [key.recipient], 'env')
  const yaml = (template) => sopsTemplate(template, [key.recipient], 'yaml')

  it.each([
    [['export A=1', '  B=2'], { a: '1', b: '2' }, []],
    [['A = 1'], { a: ' 1' }, ['syntax_in_value']],
    [['A=1', 'B=2', 'A=3'], { a: '3', b: '2' }, ['duplicate_key']],
    [['http_proxy=1', 'HTTP_PROXY=2'], { http_proxy: '2' }, ['duplicate_key']],
    [['A_unencrypted=""'], { a_unencrypted: '""' }, ['syntax_in_value']],
    [['A_unencrypted="x', 'B=y'], { a_unencrypted: '"x', b: 'y' }, []],
    [['A_unencrypted=`x` # why'], { a_unencrypted: '`x` # why' }, ['syntax_in_value']],
    [['A_unencrypted=x\r'], { a_unencrypted: 'x\r' }, ['syntax_in_value']],
    [['  # A=1', 'B=a#b"c"\n'], { b: 'a#b"c"\n' }, []],
    [[`A="${CANARY}"`], { a: `"${CANARY}"` }, ['syntax_in_value']],
    [[`A='${CANARY}'`], { a: `'${CANARY}'` }, ['syntax_in_value']],
  ])('reads the .env lines %j', async (lines, values, codes) => {
    const { config, warnings } = await load(dotenv(lines), 'env')
    expect([config.values, warnings.map(({ code }) => code)]).toEqual([values, codes])
    expectNoCanary([warnings, config.explain()])
  })

  it('reads the files of dotenvFiles', async () => {
    const at = scratch({ '.env': dotenv(['DB__HOST=1', 'B=2']) })
    const providers = [sops(dotenvFiles({ dir: at() }), { env: { HOME: at(), SOPS_AGE_KEY: key.text } })]
    expect((await loadConfig({ providers })).values).toEqual({ db: { host: '1' }, b: '2' })
  })

  it('gives the plaintext of dotenvFiles to populate and bind', async () => {
    const at = scratch({ '.env': dotenv([`PG=${CANARY}`]) })
    const variables = {}
    const files = dotenvFiles({ dir: at(), env: variables, populate: true })
    const config = await loadConfig({
      defaults: { db: { url: '' } },
      providers: [
        sops(files, { env: { HOME: at(), SOPS_AGE_KEY: key.text } }),
        env({ env: variables, bind: { 'db.url': 'PG' } }),
      ],
    })
    expect([config.values.db.url, variables, files.variables()]).toEqual([CANARY, { PG: CANARY }, { PG: CANARY }])
    expectNoCanary([config.values, config.explain()])
  })

  it('tells a call that cannot wait that sops makes it asynchronous', () => {
    const providers = [sops(dotenvFiles({ dir: scratch()(), env: {} }), { env: {} })]
    expect(failure(() => loadConfigSync({ providers })).message).toContain('sops() makes it so: await read()')
  })

  it('leaves an ordinary .env file as it is, if a value holds a SOPS file', async () => {
    const held = dotenv(['A=1'])
    const providers = [file(scratch({ '.env': `HELD='${held}'\nB="2"\n` })('.env'))]
    expect((await watched(loadConfig, { providers })).config.values).toEqual({ held, b: '2' })
  })

  it('reads a .env file whose line ends were converted', async () => {
    const { config } = await load(dotenv(['A=1', 'B_unencrypted=2']).replaceAll('\n', '\r\n'), 'env')
    expect(config.values).toEqual({ a: '1', b_unencrypted: '2' })
  })

  it.each([
    ['an overridden line that was removed', /^A=.*\n/, '', 'mac_mismatch'],
    ['a name that gained export', /^/, 'export ', 'bad_ciphertext'],
    ['a plain line that is overridden', /^/, 'A=0\n', 'not_encrypted'],
  ])('refuses %s', async (_, from, to, code) => {
    expect((await failure(load(dotenv(['A=1', 'A=2']).replace(from, to), 'env'))).code).toBe(code)
  })

  it.each([
    ['a:\n  !!merge <<:\n    x: {{a:<<:x|1}}\n    y: {{a:<<:y|2}}\n  y: {{a:y|3}}', { a: { x: '1', y: '3' } }],
    ['a:\n  y: {{a:y|3}}\n  <<:\n    y: {{a:<<:y|2}}', { a: { y: '3' } }],
    ['<<:\n  - x: {{<<:x|1}}\n  - x: {{<<:x|2}}\n    <<:\n      z: {{<<:<<:z|3}}', { x: '1', z: '3' }],
    ['a:\n  <<:\n    x: {{a:<<:x|1}}\n  <<:\n    y: {{a:<<:y|2}}', { a: { x: '1', y: '2' } }],
  ])('decrypts, then merges %j', async (template, values) => {
    const { config, warnings } = await load(yaml(template), 'yaml')
    expect([config.values, warnings]).toEqual([values, []])
    expect(JSON.stringify(config.toJSON())).not.toMatch(/\d/)
  })

  it('refuses a value that was moved under <<', async () => {
    expect((await failure(load(yaml('<<:\n  x: {{x|1}}'), 'yaml'))).code).toBe('bad_ciphertext')
  })

  it('reads documents that have the same keys in another order', async () => {
    const text = yaml('a: {{a|1}}\nb: {{b|2}}\n---\nb: {{b|3}}\na: {{a|4}}')
    const each = text.replace('---', () => `${/^sops:.*/m.exec(text)[0]}\n---`)
    expect((await load(each, 'yaml', { document: 'merge' })).config.values).toEqual({ a: '4', b: '3' })
  })

  it.each([
    ['yaml', 'a: {{a|1}}'],
    ['env', 'A={{A|1}}'],
  ])('asks the key command for each recipient of %s', async (format, template) => {
    const text = sopsTemplate(template, [ageKey().recipient, key.recipient], format)
    const keys = scratch({ [key.recipient]: key.text })()
    const env = { PATH: process.env.PATH, KEYS: keys, SOPS_AGE_KEY_CMD: `sh -c 'cat "$KEYS/$SOPS_AGE_RECIPIENT"'` }
    expect((await load(text, format, {}, env)).config.values).toEqual({ a: '1' })
  })
})
