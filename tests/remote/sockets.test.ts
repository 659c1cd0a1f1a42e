import { once } from 'node:events'
import { createServer } from 'node:http'
import { loadConfig } from '@varve/core'
import { consul } from '@varve/provider-consul'
import { etcd } from '@varve/provider-etcd'
import { parseEndpoint } from '@varve/remote'
import { describe, expect, it, onTestFinished } from 'vitest'
import { CANARY, expectNoCanary } from '../support/canary.js'
import { failure, scratch } from '../support/helpers.js'

const DEEP = 'd'.repeat(120)

describe.skipIf(process.platform === 'win32').each([
  [
    'etcd',
    (endpoints) => etcd({ endpoints, prefix: 'app' }),
    { header: { revision: '1' }, kvs: [{ key: btoa('app/a'), value: btoa('1'), mod_revision: '1' }] },
  ],
  [
    'consul',
    (address) => consul({ address, prefix: 'app', env: {} }),
    [{ Key: 'app/a', Value: btoa('1'), ModifyIndex: 1 }],
  ],
])('%s on a socket', (_, connect, reply) => {
  async function serve(folder, path) {
    const at = scratch({ 'run/keep': '', [`${DEEP}/keep`]: '' })
    const before = process.cwd()
    process.chdir(at(folder))
    const server = createServer((_, response) =>
      response.writeHead(200, { 'X-Consul-Index': 1 }).end(JSON.stringify(reply)),
    )
    onTestFinished(() => {
      server.close()
      process.chdir(before)
    })
    await once(server.listen(path), 'listening')
    return at
  }

  async function valuesAt(provider) {
    const config = await loadConfig({ providers: [provider] })
    await config.close()
    return config.values
  }

  it.each(['a.sock', 'run/a.sock', './a.sock', 'run/a b#c?d%20.sock'])(
    'reaches %s by that path and by its absolute one, from any folder',
    async (path) => {
      const at = await serve('.', path)
      const providers = [connect(`unix://${path}`), connect(`unix://${at(path)}`)]
      process.chdir(at('run'))
      for (const provider of providers) expect(await valuesAt(provider)).toEqual({ a: '1' })
    },
  )

  it('reaches a relative path in a folder whose own path is too long for a socket', async () => {
    await serve(DEEP, 'a.sock')
    expect(await valuesAt(connect('unix://a.sock'))).toEqual({ a: '1' })
  })
})

it.each(['unix://', 'unix:/a.sock', `unix://user:${CANARY}@host/a.sock`])('refuses the address %s', (address) => {
  const error = failure(() => parseEndpoint(address))
  expect(error.code).toBe('invalid_option')
  expectNoCanary(error)
})
