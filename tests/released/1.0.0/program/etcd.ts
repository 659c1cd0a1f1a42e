import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { test } from 'node:test'
import { loadConfig } from '@varve/core'
import { type EtcdOptions, etcd } from '@varve/provider-etcd'
import { yaml } from '@varve/provider-file/yaml'
import { etcdGateway } from './support/etcd-gateway.js'
import { folder } from './support/folder.js'
import { Keys } from './support/keys.js'
import { listen, pem } from './support/listen.js'
import { until } from './support/until.js'
import { valuesOf } from './support/values-of.js'

const password = randomUUID()

test('a prefix is read and saved to, and a probe finds what a silent watch missed', async (t) => {
  const keys = new Keys({ 'app/db/port': '1' })
  const cacheFile = folder()('cache.json')
  const options: EtcdOptions = {
    endpoints: [await listen(t, etcdGateway(keys, password), true)],
    tls: { ca: pem('ca'), cert: pem('cert'), key: pem('key') },
    prefix: 'app',
    name: 'cluster',
    username: 'app',
    password,
    probeInterval: 50,
    timeout: 30_000,
    cacheFile,
  }
  const config = await loadConfig({ defaults: { db: { port: 0 } }, providers: [etcd(options)], watch: true })
  try {
    assert.equal(config.get('db.port'), 1)
    await until(() => existsSync(cacheFile))
    await config.save('cluster', { 'db.port': 2 })
    assert.equal(keys.get('app/db/port')?.text, '2')
    keys.put('app/db/port', '3')
    await until(() => config.get('db.port') === 3)
  } finally {
    await config.close()
  }
})

test('a document is read, but only with the right password', async (t) => {
  const endpoints = await listen(t, etcdGateway(new Keys({ 'app.yaml': 'port: 1' }), password))
  const document = { endpoints, key: 'app.yaml', format: yaml, username: 'app' }
  assert.deepEqual(await valuesOf(etcd({ ...document, password })), { port: 1 })
  await assert.rejects(valuesOf(etcd({ ...document, password: randomUUID() })), { code: 'denied' })
})

test('a silent member is a timeout', async (t) => {
  const endpoints = await listen(t, () => {})
  await assert.rejects(valuesOf(etcd({ endpoints, prefix: 'app', timeout: 20 })), { code: 'timeout' })
})

test('the endpoints may be left out', () => {
  assert.equal(etcd({ prefix: 'app' }).name, 'etcd:app/')
})
