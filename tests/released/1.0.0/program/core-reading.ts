import assert from 'node:assert/strict'
import { test } from 'node:test'
import {
  type ConfigView,
  decode,
  type Explanation,
  type Frozen,
  loadConfigSync,
  memory,
  type Origin,
  type Path,
  type PathIn,
  type ValueAt,
} from '@varve/core'
import { param, parameters } from '@varve/schema'
import { sameType } from './support/same-type.js'

const defaults = { db: { host: 'h', port: 1 }, tags: ['a'] }
const config = loadConfigSync({ defaults, providers: [memory({ 'db.port': 2 }, { name: 'site' })] })

test('paths and values are typed', () => {
  sameType<ValueAt<typeof defaults, 'db.port'>, number>(true)
  sameType<ValueAt<typeof defaults, 'old/host', '/', { old: 'db' }>, string>(true)
  sameType<PathIn<typeof defaults, 'db.port'>, 'db.port'>(true)
  sameType<Frozen<{ tags: string[] }>, { readonly tags: readonly string[] }>(true)
  sameType<Frozen<URL>, URL>(true)
  const port = config.get('db.port')
  sameType<typeof port, number>(true)
  assert.equal(port, 2)
  // @ts-expect-error The key is not declared.
  assert.equal(config.get('db.prot'), undefined)
  assert.throws(() => {
    // @ts-expect-error The values are frozen.
    config.values.db.port = 3
  }, TypeError)
})

test('keys are found and listed', () => {
  const path: Path = ['tags', 0]
  assert.deepEqual([config.get(path), config.has('db.host'), config.has(['db', 'other'])], ['a', true, false])
  assert.deepEqual(config.keys(), ['db.host', 'db.port', 'tags'])
  assert.deepEqual(config.flat(), { 'db.host': 'h', 'db.port': 2, tags: ['a'] })
})

test('a view reads one subtree', () => {
  const db: ConfigView<{ host: string; port: number }> = config.sub('db')
  assert.deepEqual([db.get('port'), db.string('port'), db.keys()], [2, '2', ['host', 'port']])
  assert.deepEqual(
    [db.values, db.toJSON()],
    [
      { host: 'h', port: 2 },
      { host: 'h', port: 2 },
    ],
  )
})

test('a value is explained', () => {
  const explanation: Explanation = config.explain('db.port')
  const origin: Origin | undefined = explanation.origin
  assert.deepEqual([explanation.path, explanation.value, origin?.provider], ['db.port', 2, 'site'])
  assert.deepEqual(
    explanation.shadowed.map((each) => [each.value, each.origin.provider]),
    [[1, 'defaults']],
  )
  assert.deepEqual(
    config.explain().map(({ path }) => path),
    config.keys(),
  )
})

test('getters convert text, or give their fallback', () => {
  const text = loadConfigSync({
    providers: [
      memory({ count: '12', on: 'yes', wait: '2s', size: '1KiB', day: '2026-01-31', ids: '1,2', caps: 'a=1' }),
    ],
  })
  const scalars: [string, number, number, bigint, boolean, number, number, Date] = [
    text.string('count'),
    text.int('count'),
    text.float('count'),
    text.bigint('count'),
    text.bool('on'),
    text.duration('wait'),
    text.bytes('size'),
    text.date('day'),
  ]
  assert.deepEqual(scalars, ['12', 12, 12, 12n, true, 2000, 1024, new Date('2026-01-31T00:00Z')])

  const ids: number[] = text.list('ids', 'int')
  const caps: Record<string, number> = text.map('caps', 'int')
  assert.deepEqual([ids, caps, text.list('ids'), text.map('caps')], [[1, 2], { a: 1 }, ['1', '2'], { a: '1' }])

  assert.deepEqual([text.int('absent', 5), text.string('absent', undefined)], [5, undefined])
  assert.deepEqual([text.list('absent', 'int', null), text.list('absent', [])], [null, []])
  assert.deepEqual([text.map('absent', 'int', null), text.map('absent', {})], [null, {}])
  assert.throws(() => text.int('absent'), { code: 'missing' })
  assert.throws(() => text.int('on'), { code: 'not_an_integer' })
})

test('a subtree is decoded with a schema of its own', () => {
  const untyped = loadConfigSync({ providers: [memory({ pool: { max_size: '5' } })] })
  const pool = decode(untyped, 'pool', parameters({ maxSize: param.int() }))
  sameType<typeof pool.maxSize, number>(true)
  assert.deepEqual(pool, { maxSize: 5 })
})

test('an instance that a schema made is one value', () => {
  const schema = parameters({ site: param.url().convert((text) => new URL(text)) })
  const converted = loadConfigSync({ schema, providers: [memory({ site: 'https://example.com/' })] })
  assert.deepEqual([converted.get('site').href, converted.keys()], ['https://example.com/', ['site']])
})
