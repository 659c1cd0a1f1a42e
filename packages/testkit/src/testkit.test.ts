import { fromPlain, toPlain } from '@varve/tree'
import { expect, it } from 'vitest'
import { FORMATS } from '../../../tests/support/formats.js'
import { checkFormat, checkProvider } from './index.js'

/** A correct provider over a variable, with one fault put in by `spoil`. */
const subject = (spoil) => (values) => {
  const state = { values, listeners: new Set() }
  const provider = {
    name: 'good',
    load: ({ signal }) =>
      state.stalled
        ? new Promise((_, reject) => signal.addEventListener('abort', reject))
        : (state.values ?? Promise.reject(new Error('broken'))),
    watch(events) {
      state.listeners.add(events)
      return () => void state.listeners.delete(events)
    },
    async write(edits) {
      const tree = fromPlain(state.values)
      for (const { path, value } of edits)
        value === undefined ? tree.get(path.slice(0, -1)).deleteChild(path.at(-1)) : tree.set(path, value)
      state.values = toPlain(tree)
    },
    close() {},
  }
  return {
    provider: { ...provider, ...spoil(provider, state) },
    update(next) {
      state.values = next
      for (const events of state.listeners) events.changed()
    },
    corrupt: () => Object.assign(state, { values: undefined }),
    stall: () => Object.assign(state, { stalled: true }),
  }
}

it('passes a correct provider, and says what did not apply', async () => {
  expect((await checkProvider(subject(() => ({})))).skipped).toEqual([])
  expect((await checkProvider((values) => ({ provider: { name: 'x', load: () => values } }))).skipped).toEqual([
    'reload',
    'errors',
    'watch',
    'unwatch',
    'write',
    'close',
  ])
})

it.each([
  ['name', () => ({ name: '' })],
  ['load', () => ({ load: () => ({ 'app.title': 'alpha' }) })],
  [
    'origins',
    (_, state) => ({ load: () => fromPlain(state.values, { name: 'f', locate: () => ({ line: 0, column: 0 }) }) }),
  ],
  ['reload', (_, { values }) => ({ load: () => values })],
  ['errors', (_, state) => ({ load: () => state.values ?? {} })],
  ['abort', (good, state) => ({ load: (context) => (state.stalled ? new Promise(() => {}) : good.load(context)) })],
  ['watch', () => ({ watch: () => () => {} })],
  ['unwatch', (good) => ({ watch: (events) => good.watch(events) && (() => {}) })],
  ['write', (good) => ({ write: (edits) => good.write(edits.filter(({ value }) => value !== undefined)) })],
  [
    'close',
    (_, state) => ({
      close: () => (state.closed ? Promise.reject(new Error('closed twice')) : Object.assign(state, { closed: true })),
    }),
  ],
])('fails a provider that breaks %s', async (check, spoil) => {
  await expect(checkProvider(subject(spoil), { timeout: 200 })).rejects.toThrow(`\n  ${check}: `)
})

it.each([
  ['positions', { parse: (text) => fromPlain(JSON.parse(text || '{}')) }],
  ['damage', { parse: (text) => fromPlain(JSON.parse(text || '{}')) }],
  ['round trip', { stringify: (root) => FORMATS.json.stringify(root).replaceAll('\\\\', '') }],
  ['prototypes', { parse: (text, source) => FORMATS.json.parse(text.replace('__proto__', 'proto'), source) }],
  ['edit', { edit: (text, edits) => JSON.stringify(JSON.parse(FORMATS.json.edit(text, edits))) }],
])('fails a format that breaks %s', async (check, spoiled) => {
  await expect(checkFormat({ ...FORMATS.json, ...spoiled })).rejects.toThrow(`\n  ${check}: `)
})
