import { loadConfig, loadConfigSync, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { findFile, fromText, stringifyConfig } from '@varve/provider-file'
import { json } from '@varve/provider-file/json'
import { yaml } from '@varve/provider-file/yaml'
import { afterEach, expect, it, vi } from 'vitest'
import { failure, put, scratch } from '../support/helpers.js'

const foo = (text, options) =>
  loadConfigSync({ providers: [env({ prefix: 'APP', env: { APP__FOO: text }, ...options })] }).get('foo')
afterEach(() => vi.unstubAllEnvs())

it('layers defaults, then providers in their ordering, then set; and manages them', async () => {
  const config = loadConfigSync({ defaults: { a: 'default' }, providers: [memory({ a: 'one' }, { name: 'one' })] })
  const state = () => `${config.ordering}: ${config.get('a')}`
  await config.register(memory({ a: 'two' }, { name: 'two' }))
  expect(state()).toBe('one,two: two')
  await config.reorder(['two', 'one'])
  expect(state()).toBe('two,one: one')
  await config.deregister('one')
  expect(state()).toBe('two: two')
  config.set('a', 'set')
  expect(config.explain('a')).toMatchObject({ value: 'set', shadowed: [{ value: 'two' }, { value: 'default' }] })
})

it('gives the worked example', () => {
  const config = loadConfigSync({
    defaults: { global: { name: 'my app', foo: 'bar' }, network: { listen: '127.0.0.1' } },
    providers: [
      fromText(
        "global:\n  bar: foo\n  things: [one, two, three]\n  person: {name: joe, hair: brown}\nnetwork: {port: 9000, listen: '*'}",
        yaml,
      ),
      env({
        prefix: 'MYAPP',
        env: {
          MYAPP__GLOBAL__NAME: 'my app from bash',
          MYAPP__GLOBAL__THINGS: 'four,five,six',
          MYAPP__NETWORK__PORT: '8080',
        },
      }),
    ],
  })
  expect([config.list('global.things'), config.int('network.port')]).toEqual([['four', 'five', 'six'], 8080])
  expect(config.flat()).toMatchObject({
    'network.port': '8080',
    'network.listen': '*',
    'global.person.name': 'joe',
    'global.foo': 'bar',
    'global.name': 'my app from bash',
  })
})

it('reads a list in brackets, unless told not to, at any separator', () => {
  expect([foo('[a, b, c]'), foo('[a, b, c]', { lists: false }), foo('[a;b c]', { listSeparator: /[; ]/ })]).toEqual([
    ['a', 'b', 'c'],
    '[a, b, c]',
    ['a', 'b', 'c'],
  ])
})

it('lets __ stand in a key under a longer separator', () => {
  expect(
    loadConfigSync({ providers: [env({ prefix: 'APP', separator: '____', env: { APP____A__B____C: 'x' } })] }).values,
  ).toEqual({ a__b: { c: 'x' } })
})

it('keeps true as text without castBool', () =>
  expect([foo('true'), foo('true', { castBool: false })]).toEqual([true, 'true']))

it('searches the usual places, takes the first found, and searches again on reload', async () => {
  const at = scratch({ '.local/etc/varve-test/varve-test.yml': 'a: yml' })
  vi.stubEnv('HOME', at()).stubEnv('XDG_CONFIG_HOME', '')
  const config = await loadConfig({ providers: [findFile({ name: 'varve-test' })] })
  expect(config.get('a')).toBe('yml')
  put(at('.local/etc/varve-test/varve-test.json'), '{"a": "json"}')
  await config.reload()
  expect(config.get('a')).toBe('json')
  expect((await failure(loadConfig({ providers: [findFile({ name: 'varve-none' })] }))).message).toContain(
    `${at('.config/varve-none')}, ${at('.local/etc/varve-none')}, /etc/varve-none`,
  )
})

it('lists keys, and dumps as JSON or YAML', () => {
  const config = loadConfigSync({ defaults: { a: { b: 1 }, c: ['x'] } })
  expect([config.keys(), JSON.parse(stringifyConfig(config, json)), stringifyConfig(config, yaml)]).toEqual([
    ['a.b', 'c'],
    config.values,
    'a:\n  b: 1\nc:\n  - x\n',
  ])
})
