import { expect, it } from 'vitest'
import { endpointsOf } from './endpoints.js'

it.each([
  [undefined, false, ['http://127.0.0.1:2379/']],
  [undefined, true, ['https://127.0.0.1:2379/']],
  [['localhost:1', 'http://localhost:2'], true, ['https://localhost:1/', 'http://localhost:2/']],
])('finds the members from %j with TLS %s, without connecting', (given, secure, addresses) => {
  expect(endpointsOf(given, secure).map(String)).toEqual(addresses)
})
