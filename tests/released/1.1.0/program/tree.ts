import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { test } from 'node:test'
import { interpolate, loadConfigSync, memory } from '@varve/core'
import { param, parameters } from '@varve/schema'
import {
  type BoundName,
  type ConfigError,
  ConfigNode,
  checkEveryNode,
  equal,
  fail,
  fromPlain,
  type Hints,
  isBracketedAddress,
  layersOf,
  type Source,
  stack,
  toJsonText,
  toPlain,
} from '@varve/tree'
import { folder } from '../../1.0.0/program/support/folder.js'

const providerOf = (root: ConfigNode) => ({ name: 'mine', load: () => root })

test('the problems of every node are collected', () => {
  const check = (node: ConfigNode, path: readonly string[]) => {
    if (node.value === 0) fail('zero', 'expected more', path.join('.'))
  }
  assert.throws(
    () => checkEveryNode(fromPlain({ a: 0, b: { c: 0, d: 1 } }), check),
    ({ issues }: ConfigError) => issues.map(({ path }) => path).join() === 'a,b.c',
  )
})

test('a stack gives its layers back, and any other root is one layer', () => {
  assert.deepEqual(layersOf(stack([fromPlain({ a: 1 }), fromPlain({ a: 2 })])).map(toPlain), [{ a: 1 }, { a: 2 }])
  assert.deepEqual(layersOf(fromPlain({ a: 1 })).map(toPlain), [{ a: 1 }])
})

test('an address is told from a list, and a bigint is written as JSON', () => {
  assert.deepEqual([isBracketedAddress('[::1]'), isBracketedAddress('[a, b]')], [true, false])
  assert.deepEqual(JSON.parse(toJsonText({ a: 5n })), { a: '5' })
})

const whenBound = (node: ConfigNode, { path, known, below }: BoundName) =>
  node.derive('leaf', `${path.join('/')} ${known} ${below?.getValue(path)}`)

const NAMES: [behaviour: string, key: string, hints: Hints, host: string][] = [
  ['other names are tried', 'SERVER', { otherNames: [['DB_HOST']] }, 'new'],
  ['a name can differ from its key', 'first', { name: ['DB_HOST'] }, 'new'],
  ['a value can be made once its name is matched', 'DB_HOST', { whenBound }, 'db/host true old'],
  ['a matched name can be left out', 'DB_HOST', { whenBound: () => undefined }, 'old'],
]

for (const [behaviour, key, hints, host] of NAMES) {
  test(behaviour, () => {
    const root = new ConfigNode().setChild(key, fromPlain('new').hint({ loose: true, ...hints }))
    assert.deepEqual(loadConfigSync({ providers: [memory({ db: { host: 'old' } }), providerOf(root)] }).values, {
      db: { host },
    })
  })
}

test('literal text is not expanded', () => {
  const root = fromPlain({ a: '${B}', b: '${B}' })
  root.get('a')?.hint({ literal: true })
  assert.deepEqual(loadConfigSync({ providers: [interpolate(providerOf(root), { env: { B: 'b' } })] }).values, {
    a: '${B}',
    b: 'b',
  })
})

test('a unique value is compared by identity', () => {
  const date = (hints: Hints) => new ConfigNode().derive('leaf', new Date(0)).hint(hints)
  assert.deepEqual([equal(date({}), date({})), equal(date({ unique: true }), date({}))], [true, false])
})

test('a copy of a secret is secret', () => {
  const leaf = new ConfigNode('leaf', { name: 'mine' }, 5, 41, randomUUID())
  const root = new ConfigNode().setChild('a', leaf).setChild('b', leaf.clone()).hint({ hasCopies: true })
  assert.equal(loadConfigSync({ secrets: ['a'], providers: [providerOf(root)] }).explain('b').value, '[redacted]')
})

test('a relative path starts from the file of its source', () => {
  const at = folder()
  const source: Source = { name: 'app.conf', path: at('app.conf') }
  const providers = [providerOf(fromPlain({ logs: 'logs' }, source))]
  assert.equal(loadConfigSync({ schema: parameters({ logs: param.path() }), providers }).values.logs, at('logs'))
})
