import { inspect } from 'node:util'
import { fromPlain } from '@varve/tree'
import { expect, it } from 'vitest'
import { loadConfigSync, memory } from '../index.js'

const values = () => ({ http: { port: 1, hosts: [{ name: 'a' }], since: new Date(0) }, db: { password: 'zz-zz' } })

it('gives a copy that can be changed at every level, and leaves the configuration as it was', () => {
  const config = loadConfigSync({ defaults: values() })
  const copy = config.copy()
  expect(copy).toEqual(values())
  copy.http.hosts[0].name = 'b'
  copy.http.hosts.push({ name: 'c' })
  copy.http.since.setTime(5)
  delete copy.db.password
  expect([config.values, config.copy()]).toEqual([values(), values()])
})

it('copies one path, under an alias or a view too', () => {
  const config = loadConfigSync({ defaults: values(), aliases: { web: 'http' } })
  expect([
    config.copy('web.hosts'),
    config.sub('http').copy('port'),
    config.sub('db').copy(),
    config.copy('none'),
  ]).toEqual([[{ name: 'a' }], 1, values().db, undefined])
})

it('hands over an instance as itself', () => {
  const agent = new (class Agent {})()
  expect(loadConfigSync({ providers: [memory({ agent })] }).copy().agent).toBe(agent)
})

it('logs a copy as it now is, without its secrets', () => {
  const vault = { name: 'vault', load: () => fromPlain({ a: { b: { c: 'zz-zz' } } }).hint({ secret: true }) }
  const config = loadConfigSync({ defaults: values(), providers: [vault] })
  const copy = config.copy()
  copy.http.port = 4321
  const logged = inspect([copy, config.copy('a.b'), { ...copy }], { depth: null })
  expect(logged).toContain('4321')
  expect(logged).not.toContain('zz-zz')
})
