import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { test } from 'node:test'
import { loadConfig } from '@varve/core'
import { type ConsulOptions, consul } from '@varve/provider-consul'
import { yaml } from '@varve/provider-file/yaml'
import { consulAgent } from './support/consul-agent.js'
import { folder } from './support/folder.js'
import { Keys } from './support/keys.js'
import { listen, pem } from './support/listen.js'
import { until } from './support/until.js'
import { valuesOf } from './support/values-of.js'

const token = randomUUID()

test('a prefix is read, watched and saved to, in its datacenter, namespace and partition', async (t) => {
  const keys = new Keys({ 'app/db/port': '1' })
  const queries: URLSearchParams[] = []
  const cacheFile = folder()('cache.json')
  const options: ConsulOptions = {
    address: [await listen(t, consulAgent(keys, token, queries), true)],
    tls: { ca: pem('ca'), cert: pem('cert'), key: pem('key') },
    prefix: 'app',
    name: 'agent',
    token,
    datacenter: 'east',
    namespace: 'team',
    partition: 'blue',
    wait: 40_000,
    timeout: 30_000,
    cacheFile,
    env: {},
  }
  const config = await loadConfig({ defaults: { db: { port: 0 } }, providers: [consul(options)], watch: true })
  try {
    assert.equal(config.get('db.port'), 1)
    assert.deepEqual(
      ['dc', 'ns', 'partition'].map((name) => queries[0].get(name)),
      ['east', 'team', 'blue'],
    )
    await until(() => existsSync(cacheFile))
    await until(() => queries.some((query) => query.get('wait') === '40000ms' || query.get('wait') === '40s'))
    keys.put('app/db/port', '2')
    await until(() => config.get('db.port') === 2)
    await config.save('agent', { 'db.port': 3 })
    assert.equal(keys.get('app/db/port')?.text, '3')
  } finally {
    await config.close()
  }
})

test('a document is read, with the token from a file or from the variables', async (t) => {
  const address = await listen(t, consulAgent(new Keys({ 'app.yaml': 'port: 1' }), token))
  const document = { key: 'app.yaml', format: yaml, env: {} }
  const tokenFile = folder({ token: `${token}\n` })('token')
  assert.deepEqual(await valuesOf(consul({ ...document, address, tokenFile })), { port: 1 })
  assert.deepEqual(await valuesOf(consul({ ...document, address, env: { CONSUL_HTTP_TOKEN: token } })), { port: 1 })
  await assert.rejects(valuesOf(consul({ ...document, address })), { code: 'denied' })
})

test('a silent agent is a timeout', async (t) => {
  const address = await listen(t, () => {})
  await assert.rejects(valuesOf(consul({ address, prefix: 'app', timeout: 20, env: {} })), { code: 'timeout' })
})

test('the address may be left out', () => {
  assert.equal(consul({ prefix: 'app', env: {} }).name, 'consul:app/')
})
