import assert from 'node:assert/strict'
import { createECDH, randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { loadConfigSync, memory } from '@varve/core'
import { type EnvOptions, env } from '@varve/provider-env'
import { file } from '@varve/provider-file'
import {
  type DotenvFilesOptions,
  type DotenvFilesProvider,
  dotenvFile,
  dotenvFiles,
  dotenvFormat,
} from '@varve/provider-file/dotenv'
import { folder } from '../../1.0.0/program/support/folder.js'
import { valuesOf } from '../../1.0.0/program/support/values-of.js'

const VARIABLES: [behaviour: string, options: EnvOptions, values: object][] = [
  ['the keys of earlier layers can be read', { read: 'known', env: { PORT: '2', OTHER: 'x' } }, { port: '2' }],
  [
    'only bound names can be read',
    { prefix: 'APP', read: 'bound', bind: { a: 'ONE' }, env: { APP_PORT: '2', ONE: 'x' } },
    { port: 1, a: 'x' },
  ],
  [
    'a variable can take the type that it overrides',
    { prefix: 'APP', infer: true, env: { APP_PORT: '2' } },
    { port: 2 },
  ],
]

for (const [behaviour, options, values] of VARIABLES) {
  test(behaviour, async () => {
    assert.deepEqual(await valuesOf(memory({ port: 1 }), env(options)), values)
  })
}

const dir = folder({
  '.env': 'STAGE=base\nLINK=${STAGE}/x\n',
  '.env.local': 'STAGE=local\n',
  '.env.live': 'STAGE=live\n',
  '.env.shell': 'LINK=$STAGE/y\n',
})()

const CASCADES: [behaviour: string, options: DotenvFilesOptions, stage: string, link: string][] = [
  ['a reference gets the final value', {}, 'local', 'local/x'],
  ['the mode overrides .env.local in the order of Vite', { mode: 'live', order: 'vite' }, 'live', 'live/x'],
  ['.env.local overrides the mode in the order of Next', { mode: 'live', order: 'next' }, 'local', 'local/x'],
  ['a real variable overrides an entry', { env: { STAGE: 'real' } }, 'real', 'real/x'],
  ['references can be written as in a shell', { mode: 'shell', expand: 'shell' }, 'local', 'local/y'],
  ['references can stay text', { expand: false }, 'local', '${STAGE}/x'],
]

for (const [behaviour, options, stage, link] of CASCADES) {
  test(behaviour, async () => {
    const provider: DotenvFilesProvider = dotenvFiles({ dir, env: {}, ...options })
    assert.deepEqual(await valuesOf(provider), { stage, link })
    assert.deepEqual({ ...provider.variables() }, { STAGE: stage, LINK: link })
  })
}

test('populating adds the entries, and overwrites no real variable', () => {
  const variables = { STAGE: 'real' }
  loadConfigSync({ providers: [dotenvFiles({ dir, env: variables, populate: true })] })
  assert.deepEqual({ ...variables }, { STAGE: 'real', LINK: 'real/x' })
})

test('a value is encrypted for a public key, and read with the private key', async () => {
  const pair = createECDH('secp256k1')
  const path = folder({ '.env': `DOTENV_PUBLIC_KEY=${pair.generateKeys('hex', 'compressed')}\n` })('.env')
  const keys = { env: { DOTENV_PRIVATE_KEY: pair.getPrivateKey('hex').padStart(64, '0') } }
  const pin = randomUUID()
  await dotenvFile(path, { env: {} }).write?.([{ path: ['pin'], value: pin }])
  assert.ok(!readFileSync(path, 'utf8').includes(pin))
  for (const provider of [dotenvFile(path, keys), file(path, keys), file(path, { format: dotenvFormat(keys) })]) {
    assert.deepEqual(await valuesOf(provider), { pin })
  }
  await assert.rejects(valuesOf(dotenvFile(path, { env: {} })), { code: 'no_private_key' })
})
