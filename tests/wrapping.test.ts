import { changeLayers, loadConfig, loadConfigSync, memory, wrapProvider } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { fromText } from '@varve/provider-file'
import { yaml } from '@varve/provider-file/yaml'
import { describe, expect, it } from 'vitest'
import { failure, source } from './support/helpers.js'

const eachLeaf = (change) => (root) => {
  root.walk((node) => {
    if (node.isLeaf()) node.value = change(node.value)
  })
  return root
}

describe.each([
  ['changeLayers', changeLayers],
  [
    'a wrapper made by hand',
    (inner, change) => ({ name: 'x', load: async (context) => change(await inner.load(context)) }),
  ],
])('%s', (_, wrap) => {
  it.each([
    ['variables', env({ prefix: 'A', env: { A_KEY: 'abc', A_LIST: '[d]' } })],
    ['flags', cli({ argv: ['--key=abc', '--list=d'] })],
    ['a .env file', fromText('KEY=abc\nLIST=d', 'dotenv')],
  ])('changes the declared keys of %s', async (_, provider) => {
    const providers = [
      wrap(
        provider,
        eachLeaf((text) => text.toUpperCase()),
      ),
    ]
    expect((await loadConfig({ defaults: { key: '', list: [''] }, providers })).values).toEqual({
      key: 'ABC',
      list: ['D'],
    })
  })

  it('can set a plain object, which is a section like any other', async () => {
    const adding = wrap(fromText('', yaml), (root) => root.set('db', { password: 'hunter2' }))
    const config = await loadConfig({ providers: [memory({ db: { host: 'h' } }), adding] })
    expect(config.toJSON()).toEqual({ db: { host: 'h', password: '[redacted]' } })
  })
})

describe('changeLayers', () => {
  const load = (change) => loadConfigSync({ providers: [changeLayers(fromText('t: 5', yaml), change)] })

  it('leaves no old text behind', () => expect(load(eachLeaf((seconds) => seconds * 1000)).string('t')).toBe('5000'))

  it.each([
    ['nothing', () => {}, 'provider_failed'],
    ['a promise', async (root) => root, 'async'],
  ])('refuses a change that returns %s', (_, change, code) => expect(failure(() => load(change)).code).toBe(code))
})

it('takes an ability away for undefined, and keeps a close of its own', async () => {
  const closed = []
  const inner = Object.assign(source('a', {}), { write: () => expect.unreachable() })
  const outer = wrapProvider(inner, { name: 'b', write: undefined, close: () => void closed.push('b') })
  const config = await loadConfig({ providers: [outer] })
  expect((await failure(config.save('b', { n: 1 }))).code).toBe('cannot_save')
  await config.close()
  expect(closed).toEqual(['b'])
})
