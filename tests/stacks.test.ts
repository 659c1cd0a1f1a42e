import { loadConfig } from '@varve/core'
import { directory, file } from '@varve/provider-file'
import { fromPlain, layersOf, stack, toPlain } from '@varve/tree'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { scratch } from './support/helpers.js'
import { layer, naiveMerge } from './support/model.js'

const changing = (inner, change) => ({ name: 'changed', load: async (context) => change(await inner.load(context)) })

const CHANGES = {
  'a new value': (root) => root.set('db.host', 'new'),
  'a new key': (root) => root.set('db.pool.size', 5),
  'a deleted key': (root) => root.child('db').deleteChild('host') && root,
  'a section for a value': (root) => root.set('db.host', fromPlain({ name: 'h' })),
  'a value for a section': (root) => root.set('db', 'off'),
  'a secret section': (root) => root.child('db').hint({ secret: true }) && root,
  'every value': (root) => {
    root.walk((node) => {
      if (node.isLeaf()) node.value = `<${node.value}>`
    })
    return root
  },
}

describe.each([
  ['a clone', (root) => root.clone()],
  ['the tree itself', (root) => root],
])('a wrapper that changes %s', (_, take) => {
  it.each(Object.entries(CHANGES))('gives %s over a folder as over a file', async (_, change) => {
    const at = scratch({
      'one.yaml': 'db: { host: b, port: 1, user: u }',
      'many/1.yaml': 'db: { host: a, port: 1 }',
      'many/2.yaml': 'db: { host: b, user: u }',
    })
    const load = async (inner) =>
      (await loadConfig({ providers: [changing(inner, (root) => change(take(root)))] })).toJSON()
    expect(await load(directory(at('many')))).toEqual(await load(file(at('one.yaml'))))
  })
})

it('keeps the files of a folder apart under such a wrapper', async () => {
  const at = scratch({
    '1.yaml': 'l: [a]\nmax_age: 1\ndb: { host: h }',
    '2.yaml': 'l: [b]\nmaxAge: 2',
    '3.env': 'DB_HOST=e',
  })
  const config = await loadConfig({
    defaults: { maxAge: 0 },
    merge: { l: 'append' },
    providers: [changing(directory(at()), (root) => root.clone().set('added', 1))],
  })
  expect(config.values).toEqual({ maxAge: 2, l: ['a', 'b'], db: { host: 'e' }, added: 1 })
  expect(config.explain('maxAge').shadowed.map(({ value }) => value)).toEqual([1, 0])
})

it('gives layers that merge into whatever the root was changed to', () => {
  fc.assert(
    fc.property(fc.array(layer, { minLength: 2, maxLength: 4 }), layer, (layers, wanted) => {
      const root = stack(layers.map((each) => fromPlain(each))).clone()
      root.entries = fromPlain(wanted).entries
      expect(layersOf(root).map(toPlain).reduce(naiveMerge)).toEqual(wanted)
    }),
  )
})
