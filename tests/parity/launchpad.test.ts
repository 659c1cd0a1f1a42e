import { loadConfig } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { file } from '@varve/provider-file'
import { param, parameters } from '@varve/schema'
import { describe, expect, it } from 'vitest'
import { failure, scratch } from '../support/helpers.js'

/** Starts as a Launchpad application does: settings files, then variables, then flags. */
function start(declared, { argv = [], variables = {}, files = {} } = {}) {
  const at = scratch(files)
  const settings = Object.keys(files).map((name) => `--settings-file=${at(name)}`)
  const flags = cli({ argv: [...settings, ...argv], flags: [{ name: 'settings-file', multiple: true }] })
  return loadConfig({
    schema: parameters(declared),
    unknownKeys: 'error',
    onWarning() {},
    providers: [...flags.option('settings-file').map((path) => file(path)), env({ env: variables }), flags],
  })
}

const URL = 'https://api.example.com'

it('declares names, defaults, optional and sensitive parameters, converters and sections', async () => {
  const config = await start(
    {
      s: {
        a: param
          .string('A')
          .default('x')
          .convert((text) => text.length),
        b: param.int('B').optional(),
        c: param.string('C').sensitive(),
      },
    },
    { argv: ['--s.c=pin'] },
  )
  expect([config.values, config.toJSON()]).toEqual([{ s: { a: 1, c: 'pin' } }, { s: { a: 1, c: '[redacted]' } }])
})

describe.each(['publicUrl', 'publicURL', 'address'])('"Public URL" under the key %s', (key) => {
  it.each([
    { argv: [`--public-url=${URL}`] },
    { variables: { PUBLIC_URL: URL } },
    { files: { 'a.json': `{"publicUrl": "${URL}"}` } },
    { files: { 'a.json': `{"publicURL": "${URL}"}` } },
  ])('is set by %j', async (given) =>
    expect((await start({ [key]: param.url('Where it is').named('Public URL') }, given)).values).toEqual({
      [key]: URL,
    }),
  )
})

it.each([
  { argv: ['--communications.http.port=8081'] },
  { variables: { COMMUNICATIONS__HTTP__PORT: '8081' } },
  { files: { 'a.json': '{"communications": {"http": {"port": 8081}}}' } },
  { files: { 'a.ini': '[Communications.HTTP]\nport = 8081' } },
])('sets a port in sections by %j', async (given) => {
  expect(
    (await start({ communications: { http: { port: param.port('Port') } } }, given)).values.communications.http.port,
  ).toBe(8081)
})

it('reads "Transport Scheme" from the file key transportScheme', async () => {
  expect(
    (
      await start(
        { scheme: param.string('').named('Transport Scheme') },
        { files: { 'a.json': '{"transportScheme": "https"}' } },
      )
    ).values,
  ).toEqual({ scheme: 'https' })
})

it('lets the flag win, then the variable, then the last settings file', async () => {
  const files = { 'one.json': '{"a": "json", "b": "json"}', 'two.ini': 'a = ini' }
  const config = await start(
    { a: param.string(), b: param.string() },
    { argv: ['--a=flag'], variables: { A: 'variable' }, files },
  )
  expect([config.values, config.explain('a').shadowed.map(({ value }) => value)]).toEqual([
    { a: 'flag', b: 'json' },
    ['variable', 'ini', 'json'],
  ])
})

it('warns of a default that is used, unless it is quiet', async () => {
  expect((await start({ a: param.int().default(1), b: param.int().default(1).quiet() })).warnings).toEqual([
    { code: 'default_used', path: 'a', message: 'a: not set, so its default is used' },
  ])
})

it('names every missing parameter, and how to supply it', async () => {
  const { issues } = await failure(
    start({ address: param.url().named('Public URL'), db: { port: param.port() } }, { files: { 'a.json': '{}' } }),
  )
  expect(issues.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^address: missing; set --public-url, PUBLIC_URL, or publicUrl in \S+a\.json$/),
    expect.stringMatching(/^db\.port: missing; set --db\.port, DB__PORT, or db\.port in \S+a\.json$/),
  ])
})

it('reads booleans in any case', async () => {
  expect(
    (await start({ a: param.boolean(), b: param.boolean() }, { argv: ['--a=TRUE'], variables: { B: 'False' } })).values,
  ).toEqual({ a: true, b: false })
})

it('resolves a path from the file that set it', async () => {
  const config = await start({ data: param.path() }, { files: { 'etc/a.json': '{"data": "../var/db"}' } })
  expect(config.values.data).toBe(config.explain('data').origin.source.replace('etc/a.json', 'var/db'))
})
