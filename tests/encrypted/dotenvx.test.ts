import { readFileSync } from 'node:fs'
import { inspect } from 'node:util'
import { decrypt, encrypt, keypair, parseSync } from '@dotenvx/primitives'
import { loadConfig } from '@varve/core'
import { file } from '@varve/provider-file'
import { dotenvFile } from '@varve/provider-file/dotenv'
import { describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, scratch, watched } from '../support/helpers.js'
import { expectHiddenEverywhere, varve } from './outputs.js'

const { publicKey, privateKey } = keypair()
const HEAD = `DOTENV_PUBLIC_KEY_PROD="${publicKey}"\n`
const TEXT = `${HEAD}APP__TITLE="${encrypt(publicKey, CANARY)}" # kept\nPORT=80\n`
const env = { DOTENV_PRIVATE_KEY_PROD: privateKey }
const read = (path) => readFileSync(path, 'utf8')
const theirs = (path) => parseSync(read(path), { processEnv: { ...env } }).parsed

describe.each([
  ['dotenvFile', dotenvFile],
  ['file', file],
])('%s', (_, open) => {
  it.each([
    ['the environment', { env }, {}],
    ['a list', { env: { DOTENV_PRIVATE_KEY: `${keypair().privateKey},${privateKey}` } }, {}],
    ['.env.keys', { env: {} }, { '.env.keys': `DOTENV_PRIVATE_KEY_PROD=${privateKey}\n` }],
  ])('decrypts with a key from %s', async (_, options, files) => {
    const config = await loadConfig({ providers: [open(scratch({ '.env': TEXT, ...files })('.env'), options)] })
    expect(config.values).toEqual({ app: { title: CANARY }, port: '80' })
  })

  it('finds .env.keys in the working folder, unless keysFile is given', async () => {
    const at = scratch({
      'config/.env': TEXT,
      'config/.env.keys': `DOTENV_PRIVATE_KEY=${keypair().privateKey}\n`,
      '.env.keys': `DOTENV_PRIVATE_KEY=${privateKey}\n`,
    })
    const before = process.cwd()
    process.chdir(at())
    try {
      const load = (options) => loadConfig({ providers: [open('config/.env', { env: {}, ...options })] })
      expect((await load({})).get('app.title')).toBe(CANARY)
      await expect(load({ keysFile: 'config/.env.keys' })).rejects.toMatchObject({ code: 'wrong_private_key' })
    } finally {
      process.chdir(before)
    }
  })

  it('decrypts under a prefix', async () => {
    const config = await loadConfig({ providers: [open(scratch({ '.env': TEXT })('.env'), { env, prefix: 'APP' })] })
    expect(config.values).toEqual({ title: CANARY })
  })

  it.each([
    ['no_private_key', TEXT, {}],
    ['wrong_private_key', TEXT, { DOTENV_PRIVATE_KEY: keypair().privateKey }],
    ['wrong_private_key', TEXT, { DOTENV_PRIVATE_KEY: CANARY }],
    ['bad_ciphertext', TEXT.replace('encrypted:', 'encrypted:AAAA'), env],
  ])('fails with %s', async (code, text, env) => {
    const error = await failure(loadConfig({ providers: [open(scratch({ '.env': text })('.env'), { env })] }))
    expect([error.code, error.issues[0].origin.range.start.line]).toEqual([code, 2])
    expect(inspect(error, { depth: 9 })).not.toMatch(/[\da-f]{32}/)
    expectNoCanary(error)
  })

  it('saves what dotenvx reads, and keeps the bytes of what is unchanged', async () => {
    const path = scratch({ '.env': TEXT })('.env')
    const config = await loadConfig({ providers: [open(path, { env, name: 'env' })] })
    await config.save('env', { app: { title: CANARY }, port: '80' })
    expect(read(path)).toBe(TEXT)
    const hard = `${CANARY} $HOME "'\`\né`
    await config.save('env', { 'db.pass': hard })
    await config.save('env', { note_plain: 'open' })
    expect(read(path).startsWith(TEXT)).toBe(true)
    expect(read(path)).toContain('NOTE_PLAIN=open')
    expectNoCanary(read(path))
    expect([theirs(path).DB__PASS, config.get('db.pass')]).toEqual([hard, hard])
  })

  it('saves with no private key', async () => {
    const at = scratch({ 'new.env': HEAD, 'old.env': TEXT })
    const config = await loadConfig({ providers: [open(at('new.env'), { env: {}, name: 'env' })] })
    await config.save('env', { word: CANARY })
    await open(at('old.env'), { env: {} }).write([{ path: ['port'], value: 81 }])
    expect([config.get('word'), theirs(at('new.env')).WORD]).toEqual([CANARY, CANARY])
    expect(theirs(at('old.env'))).toMatchObject({ APP__TITLE: CANARY, PORT: '81' })
    expect(read(at('old.env'))).toContain('PORT=encrypted:')
    expectNoCanary([config.explain(), read(at('new.env'))])
  })

  it('shows a decrypted value in no output', () => {
    const path = scratch({ '.env': TEXT })('.env')
    return expectHiddenEverywhere(() => open(path, { env }))
  })
})

it('agrees with dotenvx on many values, whichever sign the shared point has', async () => {
  const values = Array.from({ length: 24 }, (_, index) => 'é'.repeat(index + 1))
  const lines = values.map((value, index) => `K${index}=${encrypt(publicKey, value)}\n`)
  const at = scratch({ 'theirs.env': HEAD + lines.join(''), 'ours.env': HEAD })
  const config = await loadConfig({ providers: [dotenvFile(at('theirs.env'), { env })] })
  expect(Object.values(config.values)).toEqual(values)
  await dotenvFile(at('ours.env'), { env: {} }).write(values.map((value, index) => ({ path: [`k${index}`], value })))
  expect(
    read(at('ours.env'))
      .match(/encrypted:\S+/g)
      .map((each) => decrypt(privateKey, each)),
  ).toEqual(values)
})

it('refuses to save for a malformed public key', async () => {
  const path = scratch({ '.env': 'DOTENV_PUBLIC_KEY=00\n' })('.env')
  const error = await failure(dotenvFile(path, { env: {} }).write([{ path: ['a'], value: CANARY }]))
  expect([error.code, read(path)]).toEqual(['cannot_save', 'DOTENV_PUBLIC_KEY=00\n'])
})

it('warns of ciphertext in a file with no public key, and of no other text', async () => {
  const path = scratch({ '.env': `${TEXT.replace(HEAD, '')}MODE=encrypted:yes\n` })('.env')
  const { warnings } = await watched(loadConfig, { providers: [dotenvFile(path, { env })] })
  expect(warnings).toMatchObject([{ code: 'still_encrypted', path: 'app.title' }])
})

it.each(['get app.title', 'get app --json', 'explain', 'convert --to yaml', `set other ${CANARY}`])(
  'shows no plaintext for varve %s',
  (line) => {
    const at = scratch({ '.env': TEXT })
    const { status, stdout, stderr } = varve(`${line} -f .env`, at(), env)
    expect(status).toBe(0)
    expectNoCanary([stdout, stderr, read(at('.env'))])
  },
)
