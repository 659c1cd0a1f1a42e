import { fromPlain, stack } from '@varve/tree'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { codes, failure, source } from '../../../../tests/support/helpers.js'
import { isMap, layer, naiveMerge } from '../../../../tests/support/model.js'
import { loadConfig, loadConfigSync, memory } from '../index.js'

const of = (...layers) => layers.map((each, index) => source(`p${index}`, each))

describe('layers', () => {
  it('resolves to the naive merge, in which a parent and its child agree and the top layer with a leaf is its origin', () => {
    fc.assert(
      fc.property(fc.array(layer, { maxLength: 4 }), (layers) => {
        const config = loadConfigSync({ providers: of(...layers) })
        expect(config.values).toEqual(layers.reduce(naiveMerge, {}))
        const visit = (value, path) => {
          expect(config.get(path)).toBe(value)
          expect(config.sub(path).values).toBe(value)
          expect(config.get(path.join('.'))).toBe(value)
          if (isMap(value)) for (const key of Object.keys(value)) visit(value[key], [...path, key])
          else
            expect(config.explain(path).origin.provider).toBe(
              `p${layers.findLastIndex((each) => fromPlain(each).get(path))}`,
            )
        }
        visit(config.values, [])
      }),
    )
  })

  it('loads concurrently and merges in list order', async () => {
    let release = () => {}
    const slow = {
      name: 'slow',
      load: () =>
        new Promise((done) => {
          release = () => done({ a: 'slow' })
        }),
    }
    const quick = { name: 'quick', load: () => release() ?? { a: 'quick' } }
    expect((await loadConfig({ providers: [slow, quick] })).values).toEqual({ a: 'quick' })
  })

  it('reports every bad provider, and closes them all', async () => {
    const closed = []
    const providers = [
      source('one', new Error('boom')),
      source('two', [1]),
      source('three', JSON.parse('{"__proto__":1}')),
      source('fine', {}),
    ]
    const error = await failure(
      loadConfig({ providers: providers.map((each) => ({ ...each, close: () => closed.push(each.name) })) }),
    )
    expect(error.issues.map(({ code, origin }) => [code, origin.provider])).toEqual([
      ['provider_failed', 'one'],
      ['root_not_map', 'two'],
      ['forbidden_key', 'three'],
    ])
    expect(closed).toHaveLength(4)
  })

  it('names an asynchronous provider in a synchronous load', () => {
    expect(failure(() => loadConfigSync({ providers: [{ name: 'vault', load: async () => ({}) }] })).message).toContain(
      'provider vault is asynchronous',
    )
  })

  it('refuses a repeated name, but numbers default ones', () => {
    expect(failure(() => loadConfigSync({ providers: [source('a', {}), source('a', {})] })).code).toBe(
      'duplicate_provider',
    )
    expect(loadConfigSync({ providers: [memory({}), memory({})] }).ordering).toEqual(['memory', 'memory#2'])
  })

  it('applies merge rules by pattern', () => {
    const providers = of({ a: { hosts: [1], opts: { x: 1 } } }, { a: { hosts: [2], opts: { y: 2 } } })
    expect(loadConfigSync({ providers, merge: { '*.hosts': 'append', '**.opts': 'replace' } }).values).toEqual({
      a: { hosts: [1, 2], opts: { y: 2 } },
    })
  })

  it('explains an appended item by its own layer, with nothing shadowed', () => {
    const config = loadConfigSync({ providers: of({ a: [1] }, { a: [2] }), merge: { a: 'append' } })
    expect(['a.0', 'a.1'].map((path) => config.explain(path))).toMatchObject([
      { origin: { provider: 'p0' }, shadowed: [] },
      { origin: { provider: 'p1' }, shadowed: [] },
    ])
  })

  it('says so when a JSON Schema document is given as the schema', () => {
    expect(failure(() => loadConfigSync({ schema: { type: 'object' } })).code).toBe('invalid_schema')
  })

  it('keeps a snapshot apart from the objects that it was made from', () => {
    const data = { a: { list: [1] } }
    const { values } = loadConfigSync({ providers: of(data) })
    data.a.list.push(2)
    expect(values).toStrictEqual({ a: { list: [1] } })
    expect([values, values.a, values.a.list].every(Object.isFrozen)).toBe(true)
  })

  it('ends on abort, even if a provider never answers', async () => {
    const controller = new AbortController()
    let signal = null
    const loading = loadConfig({
      signal: controller.signal,
      providers: [
        {
          name: 'stuck',
          load: (context) =>
            new Promise(() => {
              signal = context.signal
            }),
        },
      ],
    })
    controller.abort()
    expect((await failure(loading)).code).toBe('closed')
    expect(signal.aborted).toBe(true)
  })
})

describe('types from defaults', () => {
  const defaults = { port: 1, on: false, zip: '', big: 0n, ports: [0], labels: {}, any: null }

  it.each([
    [{ port: '8080' }, { port: 8080 }],
    [{ on: 'Yes' }, { on: true }],
    [{ zip: 4217 }, { zip: '4217' }],
    [{ big: '9007199254740993' }, { big: 9007199254740993n }],
    [{ ports: '1,2' }, { ports: [1, 2] }],
    [{ labels: 'a=1' }, { labels: { a: '1' } }],
    [{ any: '5' }, { any: '5' }],
    [{ port: null }, { port: null }],
    [{ other: '5' }, { other: '5' }],
    [{ PORT: '2' }, { port: 2 }],
  ])('converts %o', (given, expected) =>
    expect(loadConfigSync({ defaults, providers: of(given) }).values).toEqual({ ...defaults, ...expected }),
  )

  it('reports every value that does not convert', () => {
    const error = failure(() =>
      loadConfigSync({
        defaults,
        providers: of({ port: '9007199254740993', on: 'maybe', zip: {}, ports: '1,x', labels: 5 }),
      }),
    )
    expect(codes(error)).toEqual(['overflow', 'not_a_boolean', 'not_a_string', 'not_a_number', 'not_a_map'])
    expect(error.issues[3].message).toBe('ports.1: expected a number, found "x" (p0)')
  })

  it('does not mind a bad value that is shadowed', () => {
    expect(loadConfigSync({ defaults, providers: of({ port: 'x' }, { port: 2 }) }).values.port).toBe(2)
  })

  it('refuses two spellings of one key that disagree', () => {
    const error = failure(() =>
      loadConfigSync({ defaults: { maxAge: 1 }, providers: of({ max_age: 2, 'max-age': 3 }) }),
    )
    expect(error.issues[0]).toMatchObject({ code: 'duplicate_key', path: 'maxAge' })
  })
})

describe('instances in defaults', () => {
  class Pool {
    size = 1
    idle = 2
  }
  class Base {
    get region() {
      return 'eu'
    }
  }
  class Defaults extends Base {
    port = 80
    pool = new Pool()
  }
  class Client {
    connect() {}
  }

  it("reads a class's fields and getters, and a nested instance that has only fields as a section", () => {
    const config = loadConfigSync({ defaults: new Defaults(), providers: of({ port: '81', pool: { size: '5' } }) })
    expect(config.values).toStrictEqual({ port: 81, pool: { size: 5, idle: 2 }, region: 'eu' })
  })

  it('makes a URL from text, in a list too', () => {
    const defaults = { one: new URL('https://a'), many: [new URL('https://a')] }
    const { values } = loadConfigSync({ defaults, providers: of({ one: 'https://b', many: 'https://c,https://d' }) })
    expect(values).toStrictEqual({ one: new URL('https://b'), many: [new URL('https://c'), new URL('https://d')] })
  })

  it.each([
    [new URL('https://a'), 'not a URL'],
    [/a/, 'b'],
    [new Set(['a']), ['b']],
    [new Client(), { host: 'b' }],
    [() => 1, 'b'],
  ])('refuses, in place of %o, a value of another kind', (sample, given) => {
    const load = (a) => loadConfigSync({ defaults: { a: sample }, providers: of({ a }) })
    expect(failure(() => load(given)).issues).toMatchObject([{ code: 'invalid_value', path: 'a' }])
    expect([load(sample).values.a, load(null).values.a]).toEqual([sample, null])
  })

  it.each([[new Map([['a', 1]])], [[1]]])('refuses %o as the defaults', (defaults) => {
    expect(failure(() => loadConfigSync({ defaults })).code).toBe('invalid_option')
  })
})

describe('reading', () => {
  const config = loadConfigSync({
    defaults: { http: { port: 8080 } },
    providers: of({ http: { port: 8081 }, n: '1,2', e: {}, constructor: 'c' }, { http: { port: '9000' } }),
  })

  it('explains a value and what it shadows, highest first', () => {
    expect(config.explain('http.port')).toEqual({
      path: 'http.port',
      value: 9000,
      origin: { provider: 'p1', source: 'p1' },
      shadowed: [
        { value: 8081, origin: { provider: 'p0', source: 'p0' } },
        { value: 8080, origin: { provider: 'defaults', source: 'defaults' } },
      ],
    })
    expect(config.explain('nope')).toEqual({ path: 'nope', value: undefined, origin: undefined, shadowed: [] })
    expect(config.explain().map(({ path }) => path)).toEqual(config.keys())
  })

  it('explains between the layers of one provider', () => {
    const stacked = loadConfigSync({
      providers: of(stack([fromPlain({ a: 1 }, { name: 'low' }), fromPlain({ a: 2 }, { name: 'high' })])),
    })
    expect(stacked.explain('a')).toMatchObject({
      origin: { source: 'high' },
      shadowed: [{ value: 1, origin: { source: 'low' } }],
    })
  })

  it('lists leaves, and reserves no word', () => {
    expect(config.flat()).toEqual({ 'http.port': 9000, n: '1,2', e: {}, constructor: 'c' })
    expect(['toString', '__proto__', 'http.port.x', 'constructor'].map((path) => config.has(path))).toEqual([
      false,
      false,
      false,
      true,
    ])
  })

  it('converts in getters, and uses a fallback only for a missing key', () => {
    expect([
      config.list('n', 'int'),
      config.list('nope', [5]),
      config.int('nope', undefined),
      config.map('http', 'string'),
    ]).toEqual([[1, 2], [5], undefined, { port: '9000' }])
    expect(failure(() => config.int('n', 0)).issues[0]).toMatchObject({
      code: 'not_an_integer',
      path: 'n',
      origin: { provider: 'p0' },
    })
    expect(failure(() => config.bool('nope')).code).toBe('missing')
  })
})

describe('aliases', () => {
  it('apply to layers, reads and set, subtrees and chains too', () => {
    const config = loadConfigSync({
      aliases: { old: 'older', older: 'db' },
      defaults: { db: { maxAge: 1, host: 'h' } },
      providers: of({ old: { max_age: '2' } }),
    })
    config.set('older.host', 'x')
    expect(config.values).toEqual({ db: { maxAge: 2, host: 'x' } })
    expect(config.get('old.maxAge')).toBe(2)
  })

  it.each([[{ a: 'b', b: 'a' }], [{ a: 'a.b' }]])('refuses the cycle %j', (aliases) =>
    expect(failure(() => loadConfigSync({ aliases })).code).toBe('alias_cycle'),
  )
})
