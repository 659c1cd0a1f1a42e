import { fromPlain } from '@varve/tree'
import { describe, expect, it } from 'vitest'
import { codes, failure, source, watched } from '../../../../tests/support/helpers.js'
import { cached, interpolate, loadConfig, loadConfigSync, memory, mount, once, remap, tolerant } from '../index.js'

describe.each([
  ['once', once],
  ['cached', cached],
  ['tolerant', tolerant],
  ['interpolate', interpolate],
  ['remap', (provider) => remap(provider, { x: 'y' })],
  ['mount', (provider) => mount([], provider)],
])('%s', (_, wrap) => {
  it('keeps origins, stays synchronous, and passes on just the abilities that are there', async () => {
    class Inner {
      name = 'inner'
      #closed = false
      load = () => fromPlain({ a: 1 }, { name: 'place' })
      spell() {
        return `closed: ${this.#closed}`
      }
      close() {
        this.#closed = true
      }
    }
    const outer = wrap(new Inner())
    const config = loadConfigSync({ providers: [outer] })
    await config.close()
    expect(config.explain('a').origin).toEqual({ provider: 'inner', source: 'place' })
    expect([outer.spell(['a']), outer.watch, outer.write]).toEqual(['closed: true', undefined, undefined])
  })

  it("passes on a write's context", async () => {
    const inner = source('inner', { n: 1 })
    inner.write = async (_, { signal, verify }) => verify({ n: signal.aborted ? 1 : 'x' })
    const config = loadConfigSync({ defaults: { n: 0 }, providers: [wrap(inner)] })
    expect((await failure(config.save('inner', { n: 2 }))).code).toBe('not_a_number')
  })
})

it.each([once, cached])('never keeps a failed load', async (wrap) => {
  const inner = source('a', new Error('down'))
  const providers = [wrap({ name: 'a', load: async () => inner.load() })]
  await failure(loadConfig({ providers }))
  inner.layer = { n: 1 }
  expect((await loadConfig({ providers })).values).toEqual({ n: 1 })
})

it('lets a signalled change through cached', async () => {
  const inner = source('a', { n: 1 })
  const { reaches } = await watched(loadConfig, { providers: [cached(inner)] })
  inner.change({ n: 2 })
  await reaches({ n: 2 })
})

it('tolerates failures only until the first good load', async () => {
  const inner = source('a', new Error('down'))
  const { config, warnings } = await watched(loadConfig, { providers: [tolerant(inner)] })
  expect(warnings.map(({ message }) => message)).toEqual(['down (a)'])
  inner.layer = { n: 1 }
  await config.reload()
  inner.layer = new Error('down again')
  await failure(config.reload())
  expect([config.values, config.warnings]).toEqual([{ n: 1 }, []])
})

it('mounts and remaps reads and writes', async () => {
  const written = []
  const inner = {
    name: 'a',
    load: () => ({ a: { x: 1 }, b: 2, c: 3 }),
    write: async (edits) => void written.push(...edits),
  }
  const config = loadConfigSync({ providers: [mount('m.n', remap(inner, { a: 'b', b: 'deep.a' }))] })
  expect(config.values).toEqual({ m: { n: { b: { x: 1 }, deep: { a: 2 }, c: 3 } } })
  await config.save('a', { 'm.n.b.x': 5 })
  expect(written).toEqual([{ path: ['a', 'x'], value: 5 }])
  expect((await failure(config.save('a', { outside: 1 }))).code).toBe('cannot_save')
})

it.each([
  ['mount', (provider) => mount('db', provider)],
  ['remap', (provider) => remap(provider, { pin: 'db.pin', note: 'db.note' })],
])('hides a copy of what is secret only at the path that %s gives it', (_, move) => {
  const inner = interpolate(memory({ pin: '${X}', note: 'uses ${X}' }), { env: { X: 'plum-tree' } })
  const config = loadConfigSync({ secrets: ['db.pin'], providers: [move(inner)] })
  expect(config.toJSON()).toEqual({ db: { pin: '[redacted]', note: '[redacted]' } })
})

it('verifies a layer as the wrappers would load it', async () => {
  const inner = source('inner', { old: '${PORT}', name: 'a' })
  inner.write = async ([{ value }], { verify }) => {
    await verify({ ...inner.layer, name: value })
    inner.layer = { ...inner.layer, name: value }
  }
  const config = loadConfigSync({
    defaults: { http: { port: 0, name: '' } },
    validate: ({ http }) => expect(http.port).toBe(80),
    providers: [mount('http', remap(interpolate(inner, { env: { PORT: '80' } }), { old: 'port' }))],
  })
  await config.save('inner', { 'http.name': 'b' })
  expect(config.values).toEqual({ http: { port: 80, name: 'b' } })
})

it('reads dotted top-level keys of memory as paths', () => {
  expect(loadConfigSync({ providers: [memory({ 'a.b': 1, a: { 'c.d': 2 } })] }).values).toEqual({
    a: { b: 1, 'c.d': 2 },
  })
})

describe('interpolate', () => {
  const env = { HOST: 'h', EMPTY: '', SNEAKY: '${HOST} ${config:n}', PORTS: '1,2' }
  const load = (values, ...above) =>
    loadConfigSync({
      defaults: { ports: [0] },
      providers: [interpolate(memory({ n: 1, map: { k: '${HOST}' }, ...values }), { env }), ...above],
    })

  it.each([
    ['http://${HOST}/', 'http://h/'],
    ['${NOPE:-x} ${EMPTY:-y} [${EMPTY}]', 'x y []'],
    ['${NOPE:-${HOST}}', 'h'],
    ['$${HOST} $HOST $$ }', '${HOST} $HOST $$ }'],
    ['${SNEAKY}', '${HOST} ${config:n}'],
    ['${SNEAKY}/${config:n}', '${HOST} ${config:n}/1'],
    ['${config:n}', 1],
    ['${config:map}', { k: 'h' }],
    ['${config:nope:-${config:map.k}}', 'h'],
  ])('expands %s', (text, value) => expect(load({ a: text }).get('a')).toEqual(value))

  it("uses a key's final value, follows set, and converts the result", () => {
    const config = load({ a: 'n=${config:n}', ports: '${PORTS},${config:n}' }, memory({ n: 3 }))
    expect([config.get('a'), config.get('ports')]).toEqual(['n=3', [1, 2, 3]])
    config.set('n', 4)
    expect(config.get('a')).toBe('n=4')
  })

  it.each(['${HOST}', '$${HOST}', '$$${'])('saves %s so that it comes back as it is', async (a) => {
    const store = Object.assign(source('store', {}), {
      write: async ([{ value }]) => void Object.assign(store, { layer: { a: value } }),
    })
    const config = loadConfigSync({ providers: [interpolate(store, { env })] })
    await config.save('store', { a })
    expect(config.get('a')).toBe(a)
  })

  it('leaves other providers alone', () => expect(load({}, memory({ a: '${HOST}' })).get('a')).toBe('${HOST}'))

  it.each([
    [{ a: '${NOPE}', b: '${toString}' }, ['undefined_reference', 'undefined_reference']],
    [{ a: '${config:nope}' }, ['undefined_reference']],
    [{ a: '${config:b}', b: '${config:a}' }, ['interpolation_cycle', 'interpolation_cycle']],
    [{ a: { b: '${config:a}' } }, ['interpolation_cycle']],
    [{ a: '${HOST' }, ['syntax']],
    [{ a: 'x${config:map}' }, ['not_a_string']],
  ])('refuses %j', (values, expected) => expect(codes(failure(() => load(values)))).toEqual(expected))
})

it.each([
  [{ 'a.b': { c: 1 }, a: { b: { d: 2 } } }, { a: { b: { c: 1, d: 2 } } }],
  [{ 'a.b': { c: { x: 1 } }, 'a.b.c': { y: 2 }, a: { b: { c: { z: 3 } } } }, { a: { b: { c: { x: 1, y: 2, z: 3 } } } }],
  [{ 'a.b.c': 1, a: { b: 2 } }, { a: { b: 2, 'b.c': 1 } }],
  [{ 'a.b': { c: 1 }, a: { b: 2 } }, { a: { b: { c: 1 } } }],
])('joins the paths of memory(%j)', (values, expected) => {
  expect(loadConfigSync({ providers: [memory(values)] }).values).toEqual(expected)
})

it('changes one item of an undeclared list by a path of memory', () => {
  const providers = [memory({ list: [{ a: 1 }, { a: 2 }] }), memory({ 'list.1.a': 9 })]
  expect(loadConfigSync({ providers }).values).toEqual({ list: [{ a: 1 }, { a: 9 }] })
})
