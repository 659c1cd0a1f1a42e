import { cached, loadConfig, loadConfigSync, memory, once, remap } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { fromText } from '@varve/provider-file'
import { ini } from '@varve/provider-file/ini'
import { expect, it } from 'vitest'
import { failure, source } from '../support/helpers.js'

it('gives INI values through typed getters', () => {
  const config = loadConfigSync({
    providers: [fromText('[global]\ntimeout=30\nfrequency=0.5\n[local]\ntime_zone=PST\nenabled=true', ini)],
  })
  expect([
    config.int('global.timeout'),
    config.float('global.frequency'),
    config.string('local.time_zone'),
    config.bool('local.enabled'),
  ]).toEqual([30, 0.5, 'PST', true])
  expect([failure(() => config.int('global.nope')).code, config.int('global.nope', 7)]).toEqual(['missing', 7])
})

it.each([
  ['ini', '[a]\nb=1'],
  ['yaml', 'a:\n  b: 1'],
  ['json', '{"a":{"b":1}}'],
  ['toml', '[a]\nb=1'],
])('has the same path in %s', async (format, text) => {
  expect((await loadConfig({ providers: [fromText(text, format)] })).int('a.b')).toBe(1)
})

it('maps a variable to a key', () => {
  expect(
    loadConfigSync({ providers: [env({ env: { APP_TIMEOUT: '5' }, bind: { 'global.timeout': 'APP_TIMEOUT' } })] }).int(
      'global.timeout',
    ),
  ).toBe(5)
})

it.each([
  [[], false, 'from the file', false],
  [['--message', 'x'], false, 'x', false],
  [['--silent'], false, 'from the file', true],
  [[], true, 'from the flag', false],
])('layers the flags %j, with useDefaults %s, over a file', (argv, useDefaults, message, silent) => {
  const flags = [
    { name: 'message', default: 'from the flag' },
    { name: 'silent', type: 'bool' },
  ]
  const config = loadConfigSync({
    providers: [fromText('message=from the file\nsilent=false', ini), cli({ argv, flags, useDefaults })],
  })
  expect([config.string('message'), config.bool('silent')]).toEqual([message, silent])
})

it('validates static values', () => {
  const validate = ({ n }) => {
    if (n < 0) throw new Error('n is negative')
  }
  expect(loadConfigSync({ providers: [memory({ n: 1 })], validate }).get('n')).toBe(1)
  expect(failure(() => loadConfigSync({ providers: [memory({ n: -1 })], validate })).message).toContain('n is negative')
})

it('loads once, or again only after invalidate', async () => {
  const [a, b] = [source('a', {}), source('b', {})]
  const kept = cached(b)
  const config = loadConfigSync({ providers: [once(a), kept] })
  await config.reload()
  expect([a.loads, b.loads]).toEqual([1, 1])
  kept.invalidate()
  await config.reload()
  expect([a.loads, b.loads]).toEqual([1, 2])
})

it('resolves one path to another', () => {
  expect(
    loadConfigSync({
      providers: [remap(memory({ 'items.server.timeout': 30 }), { 'items.server.timeout': 'server.timeout' })],
    }).values,
  ).toEqual({ server: { timeout: 30 } })
})
