import { readFileSync } from 'node:fs'
import { loadConfig, memory } from '@varve/core'
import { param, parameters } from '@varve/schema'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import { put, scratch, watched } from '../support/helpers.js'

class Open {
  constructor(text) {
    this.parts = { text, self: this }
  }
}

class Private {
  kind = 'private'
  #text
  constructor(text) {
    this.#text = text
  }
  read = () => this.#text
}

class Sealed {
  kind = 'sealed'
  #text
  constructor(text) {
    this.#text = text
  }
  get text() {
    return this.#text
  }
}

const texts = new WeakMap()
class Compiled {
  constructor(text) {
    this.kind = 'compiled'
    texts.set(this, text)
  }
}

/** How to make an instance from text and read it back, and whether all its state can be seen. */
const KINDS = [
  ['a Set', (text) => new Set([text]), (set) => [...set][0], true],
  ['a Map', (text) => new Map([['k', { text }]]), (map) => map.get('k').text, true],
  ['a Buffer', (text) => Buffer.from(text), String, true],
  ['a URL', (text) => new URL(`https://${text}`), (url) => url.host, true],
  ['a RegExp', (text) => new RegExp(text), (pattern) => pattern.source, true],
  ['a class with a cycle', (text) => new Open(text), (open) => open.parts.text, true],
  ['a class with a closure', (text) => new Private(text), (each) => each.read(), false],
  ['a class with a private field', (text) => new Sealed(text), (each) => each.text, false],
  ['a subclass of that', (text) => new (class extends Sealed {})(text), (each) => each.text, false],
  ['a class with a WeakMap', (text) => new Compiled(text), (each) => texts.get(each), false],
]

describe.each(KINDS)('%s that a converter makes', (_, make, read, isReadable) => {
  async function load() {
    const path = scratch({ list: 'one' })('list')
    const schema = parameters({ made: param.path().convert((file) => make(readFileSync(file, 'utf8'))) })
    return { path, ...(await watched(loadConfig, { schema, providers: [memory({ made: path })] })) }
  }

  it('is renewed when it differs, though its setting does not', async () => {
    const { config, events, path } = await load()
    put(path, 'two')
    await config.reload()
    expect([read(config.values.made), events.length]).toEqual(['two', 1])
  })

  it(isReadable ? 'is kept when nothing changed' : 'counts as changed, since that cannot be told', async () => {
    const { config, events } = await load()
    const { values } = config
    await config.reload()
    expect([config.values === values, events.length]).toEqual(isReadable ? [true, 0] : [false, 1])
  })
})

it.each([
  ['a list made into a Set', z.object({ a: z.array(z.string()).transform((list) => new Set(list)) }), { a: ['x'] }],
  [
    'a default made into a URL',
    parameters({
      a: param
        .url()
        .default('https://x')
        .convert((text) => new URL(text)),
    }),
    {},
  ],
  ['a default Date', z.object({ a: z.date().default(() => new Date(0)) }), {}],
])('sees no change in %s', async (_, schema, values) => {
  const { config, events } = await watched(loadConfig, { schema, providers: [memory(values)] })
  await config.reload()
  expect(events).toEqual([])
})

it('takes the very instance that is set, though it looks like the old one', async () => {
  const [first, second] = [new Set(), new Set()]
  const { config, events } = await watched(loadConfig, { defaults: { sink: first } })
  config.set('sink', second)
  expect([config.values.sink === second, events.length]).toEqual([true, 1])
})
