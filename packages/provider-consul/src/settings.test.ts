import { expect, it } from 'vitest'
import { failure, scratch } from '../../../tests/support/helpers.js'
import { settle } from './settings.js'

it.each([
  [{}, 'http://127.0.0.1:8500/'],
  [{ CONSUL_HTTP_ADDR: 'localhost:1/base' }, 'http://localhost:1/base'],
  [{ CONSUL_HTTP_ADDR: 'http://localhost:1', CONSUL_HTTP_SSL: 'true' }, 'https://localhost:1/'],
  [{ CONSUL_HTTP_ADDR: 'https://localhost:1', CONSUL_HTTP_SSL: 'false' }, 'https://localhost:1/'],
  [{ CONSUL_HTTP_ADDR: 'unix:///run/agent.sock' }, 'unix:///run/agent.sock'],
])('finds the agent from %j, without connecting', (env, address) =>
  expect(`${settle({ env }).endpoints}`).toBe(address),
)

it("takes a token in the order that Consul's own client does", () => {
  const at = scratch({ given: 'given file\n', variable: 'variable file' })
  const env = { CONSUL_HTTP_TOKEN: 'variable', CONSUL_HTTP_TOKEN_FILE: at('variable') }
  const cases = [
    { tokenFile: at('given'), token: 'given', env },
    { token: 'given', env },
    { env },
    { env: { CONSUL_HTTP_TOKEN: 'variable' } },
  ]
  expect(cases.map((options) => settle(options).token())).toEqual(['given file', 'given', 'variable file', 'variable'])
})

it.each([[{ CONSUL_HTTP_SSL_VERIFY: 'nope' }], [{ CONSUL_CLIENT_CERT: 'cert' }]])('refuses %j', (env) => {
  expect(failure(() => settle({ env })).message).toContain(Object.keys(env)[0])
})

it.each(['user:100%', 'user:%ff', '%:word'])('refuses the login %s in an address, and does not quote it', (login) => {
  const { code, message } = failure(() => settle({ address: `http://${login}@localhost:1`, env: {} }))
  expect([code, message.includes(login)]).toEqual(['invalid_option', false])
})
