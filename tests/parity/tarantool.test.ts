import { loadConfigSync } from '@varve/core'
import { fromText } from '@varve/provider-file'
import { yaml } from '@varve/provider-file/yaml'
import { ConfigNode, fromPlain, toBool, toDuration, toInt, toList, toMap, toPlain, toUint } from '@varve/tree'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { failure } from '../support/helpers.js'

const abc = () => fromPlain({ a: 1, b: 2, c: 3 })

it('keeps children in order, and a replacement in its place', () => {
  const node = abc().setChild('b', fromPlain(9)).setChild('0', fromPlain(0))
  expect([node.childKeys(), node.children().map(({ value }) => value), node.child('b').value]).toEqual([
    ['a', 'b', 'c', '0'],
    [1, 9, 3, 0],
    9,
  ])
})

it('deletes and clears children', () => {
  const node = abc()
  expect([node.deleteChild('b'), node.deleteChild('b'), node.hasChild('b'), node.hasChild('a')]).toEqual([
    true,
    false,
    false,
    true,
  ])
  node.clearChildren()
  expect([toPlain(node), node.isLeaf()]).toEqual([{}, false])
})

it('reorders children, and says that the order is set', () => {
  const node = abc()
  expect(node.orderSet()).toBe(false)
  node.reorderChildren(['c', 'nope', 'a'])
  expect([Object.entries(toPlain(node)), node.orderSet()]).toEqual([
    [
      ['c', 3],
      ['a', 1],
      ['b', 2],
    ],
    true,
  ])
})

it('gets and sets by path', () => {
  const node = abc().set('a.x.y', 5)
  expect([node.getValue('a.x.y'), node.get('a.x').isLeaf(), node.get('a.x.y').isLeaf(), node.get('a.z')]).toEqual([
    5,
    false,
    true,
    undefined,
  ])
})

it('marks an array, which closes gaps and refuses them', () => {
  const node = abc().markArray()
  node.deleteChild('0')
  expect([node.isArray(), toPlain(node), failure(() => node.setChild('5', new ConfigNode())).code]).toEqual([
    true,
    [2, 3],
    'index_gap',
  ])
})

it('clones deeply with source, revision and range, and walks in order', () => {
  const range = { start: { line: 1, column: 2 }, end: { line: 3, column: 4 } }
  const node = fromPlain({ a: { b: 1 }, c: 2 })
  Object.assign(node.child('c'), { source: 's', revision: '7', range })
  const copy = node.clone().set('a.b', 9)
  const paths = []
  copy.walk((_, path) => paths.push(path.join('.')))
  expect([node.getValue('a.b'), paths, node.child('a').source]).toEqual([1, ['', 'a', 'a.b', 'c'], undefined])
  expect(copy.child('c').origin).toMatchObject({ source: 's', revision: '7', range })
})

it.each([
  [toInt, '99999999999999999999', 'overflow'],
  [toUint, '-1', 'negative'],
  [toInt, 'x', 'not_an_integer'],
  [toBool, 'x', 'not_a_boolean'],
  [toDuration, 'x', 'not_a_duration'],
  [toList, '{}', 'not_a_list'],
  [toMap, '[]', 'not_a_map'],
])('gives conversion error %# its code and position', (convert, text, code) => {
  expect(failure(() => convert(yaml.parse(`a: ${text}`, 'f').child('a'))).issues[0]).toMatchObject({
    code,
    origin: { source: 'f', range: { start: { line: 1, column: 4 } } },
  })
})

it('carries a position through merge and validation to the error', () => {
  const providers = [fromText('a:\n  n: -1', yaml, { name: 'low' }), fromText('a: {m: 1}', yaml)]
  const { issues } = failure(() =>
    loadConfigSync({ schema: z.object({ a: z.object({ n: z.number().min(0), m: z.number() }) }), providers }),
  )
  expect(issues[0].origin).toEqual({
    provider: 'low',
    source: 'low',
    range: { start: { line: 2, column: 6 }, end: { line: 2, column: 8 } },
  })
})
