import { loadConfig } from '@varve/core'
import { etcd } from '@varve/provider-etcd'
import { expect, it } from 'vitest'
import { failure, watched } from '../support/helpers.js'
import { listen } from './servers.js'

const holding = (value) =>
  JSON.stringify({
    header: { revision: value },
    count: '1',
    kvs: [{ key: btoa('app/a'), value: btoa(value), mod_revision: value }],
  })

/** A member that holds one key, and answers a watch with `onWatch`. */
const member = (value, onWatch) =>
  listen(({ url }, response) => (url === '/v3/watch' ? onWatch(response) : response.end(holding(value))))
const accept = (response) => response.write('{"result":{"created":true}}\n')

it.each([
  [400, 'etcdserver: rpc not supported for learner', 'unreachable'],
  [400, 'etcdserver: not capable', 'unreachable'],
  [429, 'etcdserver: too many requests', 'unreachable'],
  [408, 'context canceled', 'unreachable'],
  [499, 'etcdserver: request canceled', 'unreachable'],
  [429, 'etcdserver: mvcc: database space exceeded', 'remote_error'],
  [429, 'grpc: received message larger than max', 'remote_error'],
  [400, 'etcdserver: key is not provided', 'remote_error'],
])('takes %i "%s" for %s', async (status, message, code) => {
  const { address } = await listen((_, response) => response.writeHead(status).end(JSON.stringify({ message })))
  const error = await failure(loadConfig({ providers: [etcd({ endpoints: address, prefix: 'app' })] }))
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(message)])
})

it.each([
  [400, { error: { message: 'etcdserver: rpc not supported for learner' } }],
  [408, { error: { grpc_code: 1, http_code: 408, message: 'context canceled' } }],
  [503, { error: { message: 'etcdserver: no leader' } }],
  [200, { result: { created: true, canceled: true, cancel_reason: 'etcdserver: too many requests' } }],
])('leaves a member that reads, but refuses a watch with %i %j', async (status, body) => {
  const members = [
    await member('1', (response) => response.writeHead(status).end(JSON.stringify(body))),
    await member('2', accept),
  ]
  const endpoints = members.map(({ address }) => address)
  const { reaches, errors } = await watched(loadConfig, { providers: [etcd({ endpoints, prefix: 'app' })] })
  await reaches({ a: '2' })
  expect(errors).toEqual([])
})

it.each([[{ error: { message: 'the reason' } }], [{ error: 'the reason' }], [{ message: 'the reason' }]])(
  'reports the message of a watch that is refused with %j',
  async (body) => {
    let loaded = null
    const loading = new Promise((resolve) => {
      loaded = resolve
    })
    const { address } = await member('1', (response) =>
      loading.then(() => response.writeHead(400).end(JSON.stringify(body))),
    )
    const { errors } = await watched(loadConfig, { providers: [etcd({ endpoints: address, prefix: 'app' })] })
    loaded()
    await expect.poll(() => errors[0]?.message).toContain('the reason')
  },
)

it('reads from the next member if one cancels the call', async () => {
  const body = JSON.stringify({ error: 'context canceled', code: 1, message: 'context canceled' })
  const members = [await listen((_, response) => response.writeHead(408).end(body)), await member('2', accept)]
  const endpoints = members.map(({ address }) => address)
  expect((await loadConfig({ providers: [etcd({ endpoints, prefix: 'app' })] })).values).toEqual({ a: '2' })
})
