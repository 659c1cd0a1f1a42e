import { describe, expect, it, vi } from 'vitest'
import { failure } from '../../../../tests/support/helpers.js'
import { defineConfig, readConfig, readConfigSync } from '../index.js'

function closable(load) {
  return { name: 'closable', unnamed: true, load, close: vi.fn(), watch: vi.fn() }
}

describe.each([
  ['readConfig', readConfig],
  ['readConfigSync', async (options) => readConfigSync(options)],
])('%s', (_, read) => {
  it('returns frozen values, and closes a provider once though it is listed twice', async () => {
    const provider = closable(() => ({ db: { port: '2' } }))
    const values = await read({ defaults: { db: { port: 1 } }, providers: [provider, provider] })
    expect([values, Object.isFrozen(values.db)]).toEqual([{ db: { port: 2 } }, true])
    expect(provider.close).toHaveBeenCalledTimes(1)
  })

  it('closes the providers after a failure', async () => {
    const provider = closable(() => ({ port: 'x' }))
    expect((await failure(read({ defaults: { port: 1 }, providers: [provider] }))).code).toBe('not_a_number')
    expect(provider.close).toHaveBeenCalledTimes(1)
  })

  it('refuses to watch', async () => {
    expect((await failure(read({ watch: true }))).message).toContain('use loadConfig')
  })

  it('sets no timer, which a Worker may not while it starts', async () => {
    const timer = vi.spyOn(globalThis, 'setTimeout')
    await read({ providers: [closable(() => ({}))] })
    expect(timer).not.toHaveBeenCalled()
    timer.mockRestore()
  })

  it('refuses a signal that has been aborted', async () => {
    expect((await failure(read({ signal: AbortSignal.abort() }))).code).toBe('closed')
  })
})

it('has closed the providers by the time that readConfigSync returns', () => {
  const provider = closable(() => ({}))
  readConfigSync({ providers: [provider] })
  expect(provider.close).toHaveBeenCalled()
})

it('waits for a provider that takes time to close', async () => {
  let isClosed = false
  const close = async () => {
    await new Promise(setImmediate)
    isClosed = true
  }
  await readConfig({ providers: [{ name: 'slow', load: () => ({}), close }] })
  expect(isClosed).toBe(true)
})

it('reads a profile of a definition that watches, without watching', async () => {
  const provider = closable(() => ({}))
  const definition = defineConfig(({ profile }) => ({ defaults: { profile }, providers: [provider], watch: true }), {
    profiles: ['a', 'b'],
  })
  expect([definition.readSync(), await definition.read({ profile: 'b' })]).toEqual([{ profile: 'a' }, { profile: 'b' }])
  expect(provider.watch).not.toHaveBeenCalled()
})

const profiled = defineConfig(() => ({}), { profiles: ['a', 'b'] })

it.each([
  [() => profiled.readSync('b'), 'expected { profile: "b" }'],
  [() => profiled.loadSync('b'), 'expected { profile: "b" }'],
  [() => readConfigSync(profiled), 'not a definition'],
  [() => readConfigSync([closable(() => ({}))]), 'not a list'],
  [() => readConfigSync({ providers: [closable] }), 'call the function'],
  [() => readConfigSync({ providers: [closable(() => ({})), undefined] }), 'provider 2'],
])('refuses arguments that would be passed over: %s', (action, reason) => {
  expect(failure(action).message).toContain(reason)
})
