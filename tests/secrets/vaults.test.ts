// These run the code of the recipes, as the manual has it.
import { execFileSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { compileFunction } from 'node:vm'
import { transformSync } from 'esbuild'
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest'
import { standIn } from '../../packages/provider-aws/test/stand-in.js'
import { blocksOf } from '../manual/blocks.js'
import { onPath } from '../remote/servers.js'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, put, ROOT, scratch } from '../support/helpers.js'

const require = createRequire(ROOT)
const { file, loadConfig, references } = require('varve')

function recipe(name) {
  const { content } = blocksOf('docs/recipes/vaults.md').find((block) => block.file === name)
  const module = {}
  compileFunction(transformSync(content, { loader: 'ts', format: 'cjs' }).code, ['module', 'require'])(module, require)
  return module.exports
}

function load(text, resolvers, options) {
  const provider = references(file(scratch({ 'app.yaml': text })('app.yaml')), resolvers)
  return loadConfig({ providers: [provider], ...options })
}

/** Expects the second line to fail for this reason. */
async function expectRefusal(good, bad, resolvers, reason) {
  const error = await failure(load(`good: ${good}\nbad: ${bad}`, resolvers))
  expect(error.issues.map(({ code, path, origin }) => [code, path, origin.range.start.line])).toEqual([
    ['reference_failed', 'bad', 2],
  ])
  expect(error.message).toMatch(reason)
  expectNoCanary(error)
}

describe.skipIf(!onPath('pass'))('the recipe for pass', () => {
  const PASSWORD = ` ${CANARY} \${HOME} #é `
  const LINES = `${randomUUID()}\nuser: shop\n\nlast`
  const resolvers = { ...recipe('pass.ts') }
  const run = (input, program, ...args) => execFileSync(program, args, { input, stdio: 'pipe' })
  const insert = (name, text) => run(`${text}\n`, 'pass', 'insert', '--multiline', '--force', '--', name)
  let home = ''

  beforeAll(() => {
    home = mkdtempSync(join(tmpdir(), 'varve-'))
    mkdirSync(join(home, 'gpg'), { mode: 0o700 })
    vi.stubEnv('GNUPGHOME', join(home, 'gpg'))
    vi.stubEnv('PASSWORD_STORE_DIR', join(home, 'store'))
    run('', 'gpg', '--batch', '--passphrase', '', '--quick-generate-key', 'test@example.com', 'future-default')
    run('', 'pass', 'init', 'test@example.com')
    insert('shop/db', PASSWORD)
    insert('shop/notes', LINES)
    insert('shop/json', '{"port":5432}')
    insert('--help', 'an entry')
    put(join(home, 'store/damaged.gpg'), 'not encrypted')
  })
  afterAll(() => {
    run('', 'gpgconf', '--homedir', join(home, 'gpg'), '--kill', 'gpg-agent')
    vi.unstubAllEnvs()
    rmSync(home, { recursive: true, force: true })
  })

  it.each([
    ['pass://shop/db', PASSWORD],
    ['pass://shop/notes', LINES.split('\n')[0]],
    ['entry://shop/notes', LINES],
    ['entry://shop/json#port', 5432],
    ['pass://--help', 'an entry'],
  ])('resolves %s', async (reference, value) => {
    const config = await load(`a: ${reference}`, resolvers)
    expect([config.get('a'), config.explain('a').value]).toEqual([value, '[redacted]'])
  })

  it.each([
    ['a missing entry', 'pass://shop/absent', /no such entry/],
    ['a folder', 'pass://shop', /no such entry/],
    ['a folder with a slash', 'entry://shop/', /no such entry/],
    ['the whole store', 'pass://', /no such entry/],
    ['a path that leaves the store', 'pass://../store/shop/db', /pass exited with status 1/],
    ['an entry that gpg cannot read', 'pass://damaged', /pass exited with status 2: gpg/],
  ])('refuses %s', (_, reference, reason) => expectRefusal('pass://shop/db', reference, resolvers, reason))

  it('follows a rotation, and keeps the last value once the entry is gone', async () => {
    insert('rotated', 'one')
    const config = await load('a: pass://rotated', resolvers)
    insert('rotated', 'two')
    await config.reload()
    run('', 'pass', 'rm', '--force', 'rotated')
    expect([(await failure(config.reload())).code, config.get('a')]).toEqual(['reference_failed', 'two'])
  })
})

describe('the recipe for AWS', () => {
  const secret = { SecretString: JSON.stringify({ password: CANARY, db: { port: '5432' } }) }

  async function start(contents) {
    const server = await standIn(contents)
    onTestFinished(server.close)
    return { server, resolvers: { aws: recipe('aws.ts').awsWith(server.secrets) } }
  }

  it('gives each fragment of a secret, from one request', async () => {
    const { server, resolvers } = await start({ secret })
    const defaults = { word: '', port: 0 }
    const config = await load('word: aws://app#password\nport: aws://app#/db/port', resolvers, { defaults })
    expect([config.get('word'), config.get('port'), server.requests]).toEqual([CANARY, 5432, 1])
    expectNoCanary(config.explain())
  })

  it('refuses a fragment that matches nothing', async () => {
    const { resolvers } = await start({ secret })
    await expectRefusal('aws://app#password', 'aws://app#absent', resolvers, /nothing at #absent/)
  })

  it('refuses a missing secret', async () => {
    const missing = { __type: 'ResourceNotFoundException', message: 'no such secret' }
    const { resolvers } = await start({
      answer: ({ SecretId }) => (SecretId === 'app' ? [200, secret] : [400, missing]),
    })
    await expectRefusal('aws://app#password', 'aws://absent', resolvers, /no such secret/)
  })

  it('refuses a binary secret', async () => {
    const { resolvers } = await start({ secret: { SecretBinary: btoa(CANARY) } })
    await expectRefusal('plain', 'aws://app', resolvers, /found undefined/)
  })

  it('drops its request when the load is aborted', async () => {
    const { server, resolvers } = await start({ answer: () => undefined })
    const controller = new AbortController()
    const failing = failure(load('a: aws://app', resolvers, { signal: controller.signal }))
    await expect.poll(() => server.waiting).toBe(1)
    controller.abort()
    expect((await failing).code).toBe('closed')
    await expect.poll(() => server.waiting).toBe(0)
  })
})
