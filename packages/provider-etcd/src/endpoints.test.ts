import { expect, it } from 'vitest'
import { failure } from '../../../tests/support/helpers.js'
import { endpointsOf } from './endpoints.js'
import { etcd } from './index.js'

it.each([
  [undefined, false, ['http://127.0.0.1:2379/']],
  [undefined, true, ['https://127.0.0.1:2379/']],
  [['localhost:1', 'http://localhost:2'], true, ['https://localhost:1/', 'http://localhost:2/']],
])('finds the members from %j with TLS %s, without connecting', (given, secure, addresses) => {
  expect(endpointsOf(given, secure).map(String)).toEqual(addresses)
})

it.each(['user:100%', 'user:%ff', '%:word'])('refuses the login %s in an address, and does not quote it', (login) => {
  const { code, message } = failure(() => etcd({ endpoints: `http://${login}@localhost:1`, prefix: 'app/' }))
  expect([code, message.includes(login)]).toEqual(['invalid_option', false])
})
