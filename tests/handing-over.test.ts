// A file source hands its tree to the kernel, which copies every other. The two ways must give the same.
import { loadConfig, wrapProvider } from '@varve/core'
import { file } from '@varve/provider-file'
import { json } from '@varve/provider-file/json'
import { describe, expect, it } from 'vitest'
import { scratch } from './support/helpers.js'

const FILES = {
  'a.json': '{ "top": 1, "list": [1], "db": { "pool": { "min": 1, "max": 2 } } }',
  'a.json5': '{ top: 1, list: [1], db: { pool: { min: 1, max: 2 } } }',
  'a.yaml': 'top: 1\nlist: [1]\ndb:\n  pool:\n    min: 1\n    max: 2\n',
  'anchors.yaml': 'base: &base { min: 1 }\ndb:\n  pool:\n    <<: *base\n  other: *base\n',
  'a.toml': 'top = 1\nlist = [1]\n[db]\npool.min = 1\npool.max = 2\n',
}

const copied = (provider) => wrapProvider(provider, { load: (context) => provider.load(context) })

const outcome = (provider, limits) =>
  loadConfig({ providers: [provider], limits }).then(
    (config) => config.explain(),
    (error) => error.message,
  )

describe.each(Object.keys(FILES))('%s', (name) => {
  it.each([['depth'], ['nodes']])('gives the values, origins and errors of a copy at each %s limit', async (limit) => {
    const path = scratch(FILES)(name)
    const kinds = new Set()
    for (let most = 1; most < 12; most++) {
      const direct = await outcome(file(path, { name: 'app' }), { [limit]: most })
      expect(direct).toEqual(await outcome(copied(file(path, { name: 'app' })), { [limit]: most }))
      kinds.add(typeof direct)
    }
    expect([...kinds]).toEqual(['string', 'object'])
  })
})

it.each([
  [
    'a wrapper',
    (path, keep) => {
      const inner = file(path)
      return { ...inner, load: async (context) => keep(await inner.load(context)) }
    },
  ],
  [
    'a load that was put in its place',
    (path, keep) => {
      const provider = file(path)
      const { load } = provider
      return Object.assign(provider, { load: async (context) => keep(await load(context)) })
    },
  ],
  ['a format', (path, keep) => file(path, { format: { ...json, parse: (...all) => keep(json.parse(...all)) } })],
])('copies a tree that %s keeps', async (_, make) => {
  const kept = []
  const keep = (root) => {
    kept.push(root)
    return root
  }
  const config = await loadConfig({ providers: [make(scratch(FILES)('a.json'), keep)] })
  kept[0].get('db.pool.min').value = 9
  expect(config.int('db.pool.min')).toBe(1)
})

it('gives each configuration its own name for a provider that they share', async () => {
  const provider = file(scratch(FILES)('a.json'))
  const first = await loadConfig({ providers: [provider] })
  const second = await loadConfig({ providers: [provider, provider] })
  expect([first, second].map((config) => config.explain('top').origin.provider)).toEqual([
    provider.name,
    `${provider.name}#2`,
  ])
})
