import { ConfigError, createIssue } from '@varve/tree'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { codes, failure, gate, source, watched } from '../../../../tests/support/helpers.js'
import { checkProvider } from '../../../testkit/dist/index.js'
import { loadConfig, loadConfigSync, memory, polled, tolerant } from '../index.js'

const INTERVAL = 1000
const outage = (code = 'unreachable') => new ConfigError([createIssue(code, 'no answer')])
const silent = (layer) => Object.assign(source('store', layer), { watch: undefined })
const pass = (intervals) => vi.advanceTimersByTimeAsync(intervals * INTERVAL)
const open = (inner) => watched(loadConfig, { providers: [polled(inner, INTERVAL)] })

it('passes the test kit', async () => {
  const { passed } = await checkProvider((values) => {
    const inner = silent(values)
    const put = (layer) => Object.assign(inner, { layer })
    return { provider: polled(inner, 5), update: put, corrupt: () => put(outage()) }
  })
  expect(passed).toEqual(expect.arrayContaining(['watch', 'unwatch', 'recovery', 'stale', 'close', 'leaks']))
})

it.each([0, -1, Number.NaN, Number.POSITIVE_INFINITY, 2 ** 31, '5', undefined])('refuses the interval %s', (given) => {
  expect(failure(() => polled(memory({}), given)).code).toBe('invalid_option')
})

it('keeps a synchronous provider synchronous', () => {
  expect(loadConfigSync({ providers: [polled(memory({ a: 1 }), INTERVAL)] }).values).toEqual({ a: 1 })
})

describe('over time', () => {
  beforeEach(() => {
    vi.useFakeTimers()
    vi.spyOn(Math, 'random').mockReturnValue(0.5)
  })
  afterEach(() => {
    vi.useRealTimers()
    vi.restoreAllMocks()
  })

  it('reads once for each poll, and announces only changes', async () => {
    const inner = silent({ a: 1 })
    const { config, events } = await open(inner)
    await pass(2)
    inner.layer = { a: 2 }
    await pass(2)
    expect([config.values, inner.loads, events.length]).toEqual([{ a: 2 }, 5, 1])
  })

  it.each([
    [0, 900],
    [1, 1100],
  ])('with the random number %d, waits %d ms', async (random, wait) => {
    Math.random.mockReturnValue(random)
    const inner = silent({})
    await open(inner)
    await vi.advanceTimersByTimeAsync(wait - 1)
    expect(inner.loads).toBe(1)
    await vi.advanceTimersByTimeAsync(1)
    expect(inner.loads).toBe(2)
  })

  it('backs off to eight intervals, and returns to one', async () => {
    const start = Date.now()
    const times = []
    const load = () => {
      times.push((Date.now() - start) / INTERVAL)
      if (times.length > 1 && times.length < 6) throw outage()
      return {}
    }
    await open({ name: 'store', load })
    await pass(24)
    expect(times).toEqual([0, 1, 3, 7, 15, 23, 24])
  })

  it('reports each outage once, and again for another cause', async () => {
    const inner = silent({ a: 1 })
    const { config, errors } = await open(inner)
    for (const layer of [outage(), outage('denied'), { a: 2 }, outage()]) {
      inner.layer = layer
      await pass(30)
    }
    expect([errors.flatMap(codes), config.values]).toEqual([['unreachable', 'denied', 'unreachable'], { a: 2 }])
    expect((await failure(config.reload())).code).toBe('unreachable')
  })

  it("follows the provider's own watch, and does not repeat its failure", async () => {
    const inner = source('store', { a: 1 })
    const { config, errors } = await open(inner)
    inner.change({ a: 2 })
    await pass(0)
    expect(config.values).toEqual({ a: 2 })
    inner.change(outage())
    await pass(30)
    await config.close()
    expect([errors.length, inner.events]).toEqual([1, undefined])
  })

  it('starts no poll during another, and lets a slow one undo no reload', async () => {
    const inner = silent({ a: 1 })
    const { config, events } = await open(inner)
    const slow = gate()
    inner.layer = slow.wait().then(() => ({ a: 1 }))
    await pass(30)
    expect(inner.loads).toBe(2)
    inner.layer = { a: 2 }
    await config.reload()
    slow.open()
    await pass(0)
    expect([config.values, events.length]).toEqual([{ a: 2 }, 1])
  })

  it('lets a slow poll undo no save', async () => {
    const inner = silent({ a: 1 })
    inner.write = async ([{ value }]) => void Object.assign(inner, { layer: { a: value } })
    const { config, events } = await open(inner)
    const slow = gate()
    inner.layer = slow.wait().then(() => ({ a: 1 }))
    await pass(1)
    await config.save('store', { a: 2 })
    slow.open()
    await pass(0)
    expect([config.values, events.length]).toEqual([{ a: 2 }, 1])
  })

  it('hands on the warnings and callbacks of a poll', async () => {
    const applied = []
    let loads = 0
    const load = ({ warn, onApplied }) => {
      const number = ++loads
      warn(`load ${number}`)
      onApplied(() => applied.push(number))
      return {}
    }
    const { warnings } = await open({ name: 'store', load })
    await pass(1)
    expect([applied, warnings.length]).toEqual([[1, 2], 2])
  })

  it('takes up a tolerated source that was down at the start', async () => {
    const inner = silent(outage())
    const { config } = await watched(loadConfig, { providers: [tolerant(polled(inner, INTERVAL))] })
    inner.layer = { a: 1 }
    await pass(1)
    expect(config.values).toEqual({ a: 1 })
  })

  it('aborts a poll on close, and leaves no timer', async () => {
    const inner = Object.assign(silent({}), { close: vi.fn() })
    const { config, errors } = await open(inner)
    let given: AbortSignal | undefined
    inner.load = ({ signal }) => {
      given = signal
      return new Promise((_, reject) => signal.addEventListener('abort', reject))
    }
    await pass(1)
    await config.close()
    expect([given?.aborted, vi.getTimerCount(), errors, inner.close.mock.calls.length]).toEqual([true, 0, [], 1])
  })
})
