import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  ConfigNode,
  type Difference,
  diff,
  equal,
  formatOrigin,
  fromPlain,
  type Hints,
  isIndex,
  isNode,
  isPlainObject,
  type KeyPath,
  keysOf,
  type MergeOptions,
  type MergeRule,
  merge,
  type NodeKind,
  nest,
  type Origin,
  type Path,
  type Position,
  type Range,
  type Source,
  splitPath,
  stack,
  startsWith,
  textSource,
  toPlain,
} from '@varve/tree'

test('a node holds what it was made with, and knows its place', () => {
  const kind: NodeKind = 'leaf'
  const from: Source = textSource('app.txt', 'a\nport 080\n')
  const node = new ConfigNode(kind, from, 7, 10, 80, '080')
  assert.deepEqual([node.kind, node.start, node.end, node.value, node.text], ['leaf', 7, 10, 80, '080'])
  assert.deepEqual([node.isLeaf(), node.isArray(), node.entries], [true, false, undefined])
  assert.deepEqual([node.from.name, node.source], ['app.txt', 'app.txt'])
  assert.deepEqual(from.locate?.(2), { line: 2, column: 1 })
  assert.deepEqual(node.range, { start: { line: 2, column: 6 }, end: { line: 2, column: 9 } })
  assert.equal(formatOrigin(node.origin), 'app.txt:2:6')

  const derived = node.derive('leaf', 81, '081')
  assert.deepEqual([derived.value, derived.text, derived.range], [81, '081', node.range])
})

test('the place of a node can be given and changed', () => {
  const locate = (offset: number): Position => ({ line: 1, column: offset + 1 })
  const node = new ConfigNode('map', { name: 'first', provider: 'mine', revision: '1', locate })
  assert.equal(node.revision, '1')
  const range: Range = { start: { line: 3, column: 4 }, end: { line: 3, column: 8 } }
  node.source = 'second'
  node.revision = '2'
  node.range = range
  const origin: Origin = node.origin
  assert.deepEqual([origin.provider, origin.source, origin.revision, origin.range], ['mine', 'second', '2', range])
})

test('children are added, ordered and removed', () => {
  const node = new ConfigNode().setChild('a', fromPlain(1)).setChild('b', fromPlain(2)).setChild('c', fromPlain(3))
  assert.deepEqual([node.child('a')?.value, node.hasChild('b'), node.hasChild('z')], [1, true, false])
  assert.equal(node.entries?.get('c')?.value, 3)
  assert.equal(node.orderSet(), false)
  node.reorderChildren(['c'])
  assert.deepEqual([node.childKeys(), node.orderSet()], [['c', 'a', 'b'], true])
  assert.deepEqual([node.deleteChild('a'), node.deleteChild('a')], [true, false])
  assert.deepEqual(
    node.children().map((child) => child.value),
    [3, 2],
  )
  assert.deepEqual(toPlain(node.markArray()), [3, 2])
  node.clearChildren()
  assert.deepEqual(toPlain(node), [])
})

test('descendants are set, found, walked and cloned', () => {
  const root = new ConfigNode().set('db.port', 1).set('db/host', 'h', '/').set(['a.b'], true)
  assert.deepEqual([root.getValue('db.port'), root.getValue('db/host', '/')], [1, 'h'])
  assert.deepEqual([root.get(['db', 'port'])?.value, root.get('db/port', '/')?.value], [1, 1])
  assert.deepEqual([keysOf(root, 'a.b'), keysOf(root, 'db/port', '/')], [['a.b'], ['db', 'port']])

  const visited: string[] = []
  root.walk(
    (node, path) => {
      visited.push(path.join('/'))
      return node !== root.child('db')
    },
    ['top'],
  )
  assert.deepEqual(visited, ['top', 'top/db', 'top/a.b'])

  root.clone().set('db.port', 2)
  assert.equal(root.getValue('db.port'), 1)
  assert.deepEqual(toPlain(root.clone((child, key) => (key === 'db' ? undefined : child))), { 'a.b': true })
})

test('hints add up', () => {
  const hints: Hints = {
    blank: true,
    ifUnknown: 'no such flag',
    layers: [],
    loose: true,
    patch: true,
    repeatable: true,
    separator: /;/,
    variable: 'NAME',
  }
  assert.deepEqual(new ConfigNode().hint(hints).hint(undefined).hint({ secret: true }).hints, {
    ...hints,
    secret: true,
  })
})

test('paths are split and compared', () => {
  const path: Path = ['hosts', 0]
  const keys: KeyPath = splitPath(path)
  assert.deepEqual(
    [keys, splitPath('a.b'), splitPath('a.b/c', '/')],
    [
      ['hosts', '0'],
      ['a', 'b'],
      ['a.b', 'c'],
    ],
  )
  assert.deepEqual([startsWith(keys, ['hosts']), startsWith(['hosts'], keys)], [true, false])
  assert.deepEqual([isIndex('10'), isIndex('01')], [true, false])
})

test('plain data becomes a tree and comes back', () => {
  const data = { list: [1, { a: null }], empty: {} }
  const root = fromPlain(data, { name: 'data' })
  assert.deepEqual([toPlain(root), root.get('list.0')?.source], [data, 'data'])
  assert.deepEqual([isNode(root), isNode(data), isPlainObject(data), isPlainObject([])], [true, false, true, false])
  assert.throws(() => fromPlain(data, {}, { bytes: 100, depth: 1, nodes: 100 }), { code: 'limit_exceeded' })
})

test('a flat source is nested', () => {
  const root = nest([[['db', 'port'], fromPlain(1)]], { name: 'flat' }, { bytes: 100, depth: 5, nodes: 100 })
  assert.deepEqual([toPlain(root), root.source], [{ db: { port: 1 } }, 'flat'])
})

test('trees merge deeply, or by a rule', () => {
  const lower = fromPlain({ db: { host: 'h' }, tags: ['a'] })
  const upper = fromPlain({ db: { port: 1 }, tags: ['b'] })
  const rules: Record<string, MergeRule> = { db: 'replace', tags: 'append' }
  const options: MergeOptions = { delimiter: '/', rule: (path) => rules[path.join('/')] }
  assert.deepEqual(toPlain(merge(lower, upper)), { db: { host: 'h', port: 1 }, tags: ['b'] })
  assert.deepEqual(toPlain(merge(lower, upper, options)), { db: { port: 1 }, tags: ['a', 'b'] })
  assert.ok(equal(merge(undefined, upper), upper))
  assert.ok(equal(stack([lower, upper]), merge(lower, upper)))
  assert.equal(stack([lower, upper]).hints?.layers?.length, 2)
})

test('trees are compared', () => {
  const before = fromPlain({ a: 1, b: 2 })
  const after = fromPlain({ a: 1, b: 3, c: 4 })
  const differences: Difference[] = diff(before, after)
  assert.equal(equal(before, after), false)
  assert.deepEqual(
    differences.map((each) => [each.path, each.before?.value, each.after?.value]),
    [
      [['b'], 2, 3],
      [['c'], undefined, 4],
    ],
  )
})
