import { fromPlain, toPlain } from '@varve/tree'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { failure, source, watched } from '../../../../tests/support/helpers.js'
import { decode, loadConfig, loadConfigSync } from '../index.js'

const ordered = ({ min, max }) => {
  if (min > max) throw new Error('min is above max')
}

describe('set', () => {
  it('merges above every provider, converts, and unsets', () => {
    const config = loadConfigSync({ defaults: { a: { n: 1, m: 1 } } })
    const view = config.sub('a')
    expect(config.get('a.n')).toBe(1)
    config.set('a.n', '5')
    expect([config.get('a.n'), view.values, config.explain('a.n').origin.provider]).toEqual([5, { n: 5, m: 1 }, 'set'])
    config.unset('a.n')
    expect(view.get('n')).toBe(1)
  })

  it('is seen by every path that was read before it', () => {
    const config = loadConfigSync({ defaults: { a: 1, b: 1 } })
    expect([config.get('a'), config.get('b')]).toEqual([1, 1])
    config.set('b', 2)
    expect([config.get('a'), config.get('b')]).toEqual([1, 2])
  })

  it('leaves nothing behind when unset', () => {
    const config = loadConfigSync({ providers: [source('p', { a: 1 })] })
    config.set('a.b.c', 2)
    config.unset('a.b.c')
    expect(config.values).toEqual({ a: 1 })
  })

  it('patches one item of a list', () => {
    const config = loadConfigSync({ providers: [source('p', { list: [{ a: 1, b: 1 }, 2] })] })
    config.set('list.0.a', 9)
    expect(config.values).toEqual({ list: [{ a: 9, b: 1 }, 2] })
    expect(failure(() => config.set('list.5', 1)).code).toBe('index_gap')
  })

  it.each([
    ['min', 9, 'invalid_config'],
    ['min', 'x', 'not_a_number'],
    ['__proto__.x', 1, 'forbidden_key'],
    ['', 1, 'invalid_path'],
  ])('rolls back %s = %s', (path, value, code) => {
    const config = loadConfigSync({ defaults: { min: 1, max: 2 }, validate: ordered })
    const before = config.values
    expect(failure(() => config.set(path, value)).code).toBe(code)
    expect(config.values).toBe(before)
    config.set('max', 3)
    expect(config.values).toEqual({ min: 1, max: 3 })
  })

  it('declares a key with setDefault', () => {
    const config = loadConfigSync({ providers: [source('p', { max_age: '7' })] })
    config.setDefault('maxAge', 1)
    expect(config.values).toEqual({ maxAge: 7 })
  })

  it('keeps the working folder of the first load after setDefault', () => {
    const first = process.cwd()
    const validate = (_, options) => ({ value: options.libraryOptions.varve.cwd })
    const config = loadConfigSync({ defaults: { folder: '.' } })
    const cwd = vi.spyOn(process, 'cwd').mockReturnValue('/elsewhere')
    onTestFinished(() => cwd.mockRestore())
    config.setDefault('other', 1)
    expect(decode(config, 'folder', { '~standard': { version: 1, vendor: 'test', validate } })).toBe(first)
  })
})

describe('managing layers', () => {
  it('rolls back a provider that fails, and stops its watch', async () => {
    const { config } = await watched(loadConfig, { defaults: { n: 1 }, providers: [source('a', { n: 2 })] })
    const bad = source('bad', { n: 'x' })
    expect((await failure(config.register(bad))).code).toBe('not_a_number')
    expect([config.ordering, bad.events]).toEqual([['a'], undefined])
    await config.register(bad, { before: 'a' })
    expect((await failure(config.deregister('a'))).code).toBe('not_a_number')
    expect(config.ordering).toEqual(['bad', 'a'])
  })

  it.each([
    ['register', [source('a', {})], 'duplicate_provider'],
    ['register', [source('c', {}), { before: 'x' }], 'unknown_provider'],
    ['deregister', ['x'], 'unknown_provider'],
    ['reorder', [['a']], 'unknown_provider'],
    ['reorder', [['a', 'a']], 'unknown_provider'],
  ])('refuses a bad %s', async (method, args, code) => {
    const config = loadConfigSync({ providers: [source('a', {}), source('b', {})] })
    expect((await failure(config[method](...args))).code).toBe(code)
  })
})

describe('reload', () => {
  it('reads only the provider that signalled, tells of each change once, and keeps unchanged subtrees', async () => {
    const [a, b] = [source('a', { same: { list: [1] }, n: 1, gone: 1 }), source('b', { other: {} })]
    const { config, events, reaches } = await watched(loadConfig, { providers: [a, b] })
    const { same } = config.values
    const seen = []
    config.onChange('n', (...values) => seen.push(values))
    config.onChange('same', () => seen.push('same'))
    a.change({ same: { list: [1] }, n: 2 })
    await reaches({ same: { list: [1] }, n: 2, other: {} })
    expect(b.loads).toBe(1)
    await config.reload()
    const origin = { provider: 'a', source: 'a' }
    expect(events).toEqual([
      [
        { path: 'n', before: 1, after: 2, origin },
        { path: 'gone', before: 1, after: undefined, origin },
      ],
    ])
    expect(seen).toEqual([[2, 1]])
    expect(config.values.same).toBe(same)
  })

  it('keeps the last good snapshot, lets other layers move on, and takes up a refused change once it is valid', async () => {
    const [a, b] = [source('a', { min: 1 }), source('b', { max: 2 })]
    const { errors, reaches } = await watched(loadConfig, { providers: [a, b], validate: ordered })
    a.change({ min: 5 })
    await expect.poll(() => errors.map((error) => error.issues[0].message)).toEqual(['min is above max'])
    b.change({ max: 3 })
    await reaches({ min: 1, max: 3 })
    b.change({ max: 9 })
    await reaches({ min: 5, max: 9 })
  })

  it('loses no change that comes during the first load', async () => {
    const a = source('a', { n: 1 })
    const gate = { name: 'gate', load: async () => a.change({ n: 2 }) ?? {} }
    await (await watched(loadConfig, { providers: [a, gate] })).reaches({ n: 2 })
  })

  it('never overlaps, and folds signals that are waiting into one', async () => {
    const releases = []
    const slow = source('slow')
    slow.load = () => (slow.loads++ ? new Promise((done) => releases.push(done)) : { n: 0 })
    const { reaches, events } = await watched(loadConfig, { providers: [slow] })
    slow.events.changed()
    await expect.poll(() => releases.length).toBe(1)
    for (let times = 0; times < 5; times++) slow.events.changed()
    releases[0]({ n: 1 })
    await expect.poll(() => releases.length).toBe(2)
    releases[1]({ n: 2 })
    await reaches({ n: 2 })
    expect([slow.loads, events.length]).toEqual([3, 2])
  })

  it('goes on past a listener that throws, and keeps order when a listener sets', async () => {
    const { config, errors } = await watched(loadConfig, { defaults: { n: 0 } })
    const seen = []
    config.onChange(() => {
      throw new Error('sync')
    })
    config.onChange(async () => {
      throw new Error('async')
    })
    config.onChange('n', (n) => n === 1 && config.set('n', 2))
    const unsubscribe = config.onChange('n', (n) => seen.push(n))
    config.set('n', 1)
    unsubscribe()
    config.set('n', 3)
    expect(seen).toEqual([1, 2])
    await expect.poll(() => errors.map(({ code }) => code)).toEqual(Array(6).fill('listener_failed'))
  })

  it('keeps a set that comes while a provider is loading', async () => {
    const config = await loadConfig({ providers: [{ name: 'a', load: async () => ({ a: 1 }) }] })
    const reloading = config.reload()
    config.set('b', 2)
    await reloading
    expect(config.values).toEqual({ a: 1, b: 2 })
  })

  it('closes once, by close or by its signal, and stays readable', async () => {
    const controller = new AbortController()
    let closed = 0
    const a = Object.assign(source('a', { n: 1 }), { close: () => void closed++ })
    const { config } = await watched(loadConfig, { providers: [a], signal: controller.signal })
    controller.abort()
    await expect.poll(() => closed).toBe(1)
    await config.close()
    expect([closed, a.events, config.get('n'), (await failure(config.reload())).code]).toEqual([
      1,
      undefined,
      1,
      'closed',
    ])
  })
})

describe('save', () => {
  const writable = (layer) => {
    const provider = source('store', layer)
    provider.written = []
    provider.write = async (edits) => {
      provider.written.push(...edits)
      provider.layer = toPlain(
        edits.reduce((tree, { path, value }) => tree.set(path, fromPlain(value)), fromPlain(provider.layer)),
      )
    }
    return provider
  }

  it("writes leaves in the source's own spelling, and marks secrets", async () => {
    const store = writable({ HTTP: { max_age: 1 }, loud: false })
    const config = loadConfigSync({
      defaults: { http: { maxAge: 0, port: 0 } },
      aliases: { loud: 'verbose' },
      providers: [store],
    })
    await config.save('store', { http: { maxAge: 2 }, verbose: true, password: 'p' })
    expect(store.written).toEqual([
      { path: ['HTTP', 'max_age'], value: 2 },
      { path: ['loud'], value: true },
      { path: ['password'], value: 'p', secret: true },
    ])
    expect(config.values).toEqual({ http: { maxAge: 2, port: 0 }, verbose: true, password: 'p' })
  })

  it.each([
    ['a value that a higher layer hides', { n: 'x' }, 'not_a_number'],
    ['a result that validate refuses', { min: 9 }, 'invalid_config'],
    ['one item of a list in another layer', { 'list.0': 5 }, 'cannot_save'],
    ['one item of text that was read as a list', { 'text.0': 'c' }, 'cannot_save'],
  ])('writes nothing for %s', async (_, values, code) => {
    const store = writable({ text: 'a,b' })
    const config = loadConfigSync({
      defaults: { n: 0, min: 1, max: 2, list: [1], text: [''] },
      validate: ordered,
      providers: [store, source('top', { n: 1 })],
    })
    expect((await failure(config.save(store, values))).code).toBe(code)
    expect(store.written).toEqual([])
  })

  it('commits what was set, and keeps it set if the write fails', async () => {
    const store = writable({})
    const config = loadConfigSync({ providers: [store, source('fixed', {})] })
    config.set('a.b', 1)
    expect((await failure(config.commit('fixed'))).code).toBe('cannot_save')
    const { write } = store
    store.write = () => Promise.reject(new Error('disk full'))
    expect((await failure(config.commit(store))).code).toBe('write_failed')
    expect(config.explain('a.b').origin.provider).toBe('set')
    store.write = write
    await config.commit(store)
    expect(config.explain('a.b')).toMatchObject({ value: 1, origin: { provider: 'store' }, shadowed: [] })
  })
})

it('leaves no override behind after a commit', async () => {
  const store = Object.assign(source('store', {}), {
    write: async () => void Object.assign(store, { layer: { a: { b: 1 } } }),
  })
  const config = loadConfigSync({ providers: [store], merge: { a: 'replace' } })
  config.set('a', { b: 1 })
  await config.commit(store)
  expect(config.explain('a')).toMatchObject({ value: { b: 1 }, origin: { provider: 'store' } })
})
