import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { test } from 'node:test'
import { loadConfig } from '@varve/core'
import { type SecretsManagerOptions, type SsmOptions, secretsManager, ssm } from '@varve/provider-aws'

// The clients are plain objects, so nothing here opens a connection.
const pin = randomUUID()

test('every page of parameters is read, with its types and versions', async () => {
  const client: SsmOptions['client'] = {
    async getParametersByPath({ Path, Recursive, WithDecryption, NextToken }) {
      assert.deepEqual([Path.replace(/\/$/, ''), Recursive, WithDecryption], ['/shop', true, true])
      if (NextToken) return { Parameters: [{ Name: '/shop/db/code', Type: 'SecureString', Value: pin, Version: 1 }] }
      return { Parameters: [{ Name: '/shop/db/hosts', Type: 'StringList', Value: 'a,b', Version: 7 }], NextToken: '2' }
    },
  }
  const config = await loadConfig({ providers: [ssm({ client, path: '/shop', name: 'mine' })] })
  const { origin } = config.explain('db.hosts')
  assert.deepEqual(config.values, { db: { hosts: ['a', 'b'], code: pin } })
  assert.deepEqual([origin?.provider, origin?.revision, config.explain('db.code').value], ['mine', '7', '[redacted]'])
})

type Secret = Awaited<ReturnType<SecretsManagerOptions['client']['getSecretValue']>>

const SECRETS: [behaviour: string, secret: Secret, at: SecretsManagerOptions['at']][] = [
  ['a JSON secret is the top level', { SecretString: JSON.stringify({ db: { code: pin } }) }, undefined],
  ['a JSON secret is a section', { SecretString: JSON.stringify({ code: pin }) }, 'db'],
  ['other text is one value', { SecretString: pin }, 'db.code'],
  ['binary data is text', { SecretBinary: Buffer.from(pin) }, ['db', 'code']],
]

for (const [behaviour, secret, at] of SECRETS) {
  test(behaviour, async () => {
    const client: SecretsManagerOptions['client'] = {
      getSecretValue: async ({ SecretId }) => ({ ...secret, VersionId: `${SecretId}-7` }),
    }
    const config = await loadConfig({ providers: [secretsManager({ client, id: 'shop', at })] })
    const { value, origin } = config.explain('db.code')
    assert.deepEqual([config.get('db.code'), value, origin?.revision], [pin, '[redacted]', 'shop-7'])
  })
}

test('a request that takes too long is aborted', async (t) => {
  // A real client's socket would keep the process alive.
  const alive = setInterval(() => {}, 1000)
  t.after(() => clearInterval(alive))
  const client: SecretsManagerOptions['client'] = {
    async getSecretValue(_, { abortSignal }) {
      await once(abortSignal, 'abort')
      throw abortSignal.reason
    },
  }
  await assert.rejects(loadConfig({ providers: [secretsManager({ client, id: 'shop', timeout: 10 })] }), {
    code: 'timeout',
  })
})
