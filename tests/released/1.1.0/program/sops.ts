import assert from 'node:assert/strict'
import { createCipheriv, createHash, randomBytes, randomUUID } from 'node:crypto'
import { test } from 'node:test'
import { loadConfig } from '@varve/core'
import { file } from '@varve/provider-file'
import { type SopsOptions, sops } from '@varve/provider-sops'
import { folder } from '../../1.0.0/program/support/folder.js'
import { encryptForNewKey } from './support/age.js'

const dataKey = randomBytes(32)
const { identity, recipient, armored } = encryptForNewKey(dataKey)

function seal(text: string, additionalData: string): string {
  const iv = randomBytes(32)
  const cipher = createCipheriv('aes-256-gcm', dataKey, iv).setAAD(Buffer.from(additionalData))
  const data = Buffer.concat([cipher.update(text), cipher.final()]).toString('base64')
  return `ENC[AES256_GCM,data:${data},iv:${iv.toString('base64')},tag:${cipher.getAuthTag().toString('base64')},type:str]`
}

const code = randomUUID()
const lastmodified = '2024-01-02T03:04:05Z'
const mac = seal(createHash('sha512').update(code).digest('hex').toUpperCase(), lastmodified)
const document = { code: seal(code, 'code:'), sops: { age: [{ recipient, enc: armored }], lastmodified, mac } }

function load(content: object, key?: string) {
  const at = folder({ 'secrets.json': JSON.stringify(content) })
  // The home folder is replaced, so that no real key is read.
  const options: SopsOptions = { env: { HOME: at(), XDG_CONFIG_HOME: at(), SOPS_AGE_KEY: key } }
  return loadConfig({ providers: [sops(file(at('secrets.json')), options)] })
}

test('a file is decrypted, and its values are secret', async () => {
  const config = await load(document, identity)
  assert.deepEqual([config.values, config.explain('code').value], [{ code }, '[redacted]'])
})

const FAILURES: [behaviour: string, content: object, key: string | undefined, code: string][] = [
  ['no key', document, undefined, 'no_private_key'],
  ['another key', document, encryptForNewKey(dataKey).identity, 'wrong_private_key'],
  ['a moved value', { moved: document.code, sops: document.sops }, identity, 'bad_ciphertext'],
  ['a removed value', { sops: document.sops }, identity, 'mac_mismatch'],
  ['a plain file', { a: 1 }, identity, 'not_encrypted'],
]

for (const [behaviour, content, key, code] of FAILURES) {
  test(`${behaviour} fails the load`, () => assert.rejects(load(content, key), { code }))
}
