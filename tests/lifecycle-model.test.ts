import { getEventListeners } from 'node:events'
import { setImmediate as turn } from 'node:timers/promises'
import { loadConfig } from '@varve/core'
import fc from 'fast-check'
import { afterEach, expect, it, vi } from 'vitest'

const isValid = ({ min, max }) => min <= max
const KNOWN_REFUSALS = ['closed', 'invalid_config', 'provider_failed', 'write_failed', 'unknown_provider', 'async']

/** Providers whose answers the test hands out, and all that was seen of one configuration. */
class World {
  stores = []
  /** Answers that slow providers have not given yet. */
  held = []
  /** How each call ended. A call that has not ended is `pending`. */
  calls = []
  /** The values that the listeners were called with. */
  heard = []
  /** Every snapshot that was read or heard of. */
  seen = []
  controller = new AbortController()

  answer(pace, result) {
    if (pace === 'quick') return result()
    if (pace === 'hangs') this.hasHung = true
    if (pace === 'fails') return Promise.reject(new Error('down'))
    return new Promise((resolve) => pace === 'slow' && this.held.push(() => resolve(result())))
  }

  store(pace) {
    const store = { name: `p${this.stores.length}`, pace, layer: {}, watchers: new Set(), isOpen: false, hungWrites: 0 }
    store.load = () => {
      store.isOpen = true
      const { layer } = store
      return this.answer(store.pace, () => layer)
    }
    store.watch = (events) => {
      store.watchers.add(events)
      return () => void store.watchers.delete(events)
    }
    store.write = async ([{ path, value }], { verify }) => {
      await verify({ ...store.layer, [path[0]]: value })
      if (store.pace === 'hangs') store.hungWrites++
      await this.answer(store.pace, () => this.change(store, path[0], value))
    }
    store.close = () => {
      store.isOpen = false
    }
    this.stores.push(store)
    return store
  }

  change(store, key, value) {
    store.layer = { ...store.layer, [key]: value }
    for (const events of store.watchers) events.changed()
  }

  track(promise) {
    const index = this.calls.push('pending') - 1
    const record = (outcome) => {
      this.calls[index] = outcome
    }
    promise.then(
      () => record('done'),
      (error) => record(error.code ?? error),
    )
  }

  async start(paces, validatePace) {
    const check = (values) => {
      if (!isValid(values)) throw new Error('min is above max')
    }
    this.config = await loadConfig({
      defaults: { min: 0, max: 5, echo: 0 },
      providers: paces.map((pace) => this.store(pace)),
      validate: (values) => (values.max === 9 ? this.answer(validatePace, async () => check(values)) : check(values)),
      watch: true,
      signal: this.controller.signal,
      onError() {},
    })
    this.first = this.config.values
    // The first listener makes changes of its own, which the second must still hear of in order.
    this.config.onChange('min', (min) => this.config.set('echo', min))
    this.config.onChange([], (values, previous) => this.heard.push({ values, previous }))
  }

  async release() {
    while (this.held.length > 0) {
      this.held.shift()()
      await turn()
    }
  }
}

const pace = fc.constantFrom('quick', 'quick', 'quick', 'slow', 'slow', 'slow', 'fails', 'hangs')
const ACTIONS = {
  signal: (world, { store, key, value }) => world.change(store, key, value),
  set: ({ config }, { key, value }) => config?.set(key, value),
  unset: ({ config }, { key }) => config?.unset(key),
  save: ({ config }, { store, key, value }) => config?.save(store, { [key]: value }),
  commit: ({ config }, { store }) => config?.commit(store),
  reload: ({ config }) => config?.reload(),
  register: (world, step) => world.config?.register(world.store(step.pace)),
  deregister: ({ config }, { store }) => config?.deregister(store.name),
  pace: (_, step) => Object.assign(step.store, { pace: step.pace }),
  answer: ({ held }, { value }) => held.splice(value % held.length, 1)[0]?.(),
  abort: ({ controller }) => controller.abort(),
  close: ({ config }) => config?.close(),
}
const ENDINGS = ['abort', 'close']
const step = fc.record({
  action: fc.oneof(
    {
      weight: 30,
      arbitrary: fc.constantFrom('signal', 'answer', 'answer', ...Object.keys(ACTIONS).slice(0, -ENDINGS.length)),
    },
    { weight: 1, arbitrary: fc.constantFrom(...ENDINGS) },
  ),
  index: fc.nat(5),
  key: fc.constantFrom('min', 'max'),
  value: fc.nat(9),
  pace,
  waits: fc.boolean(),
})
const firstPaces = fc.array(fc.oneof({ weight: 4, arbitrary: fc.constant('quick') }, pace), {
  minLength: 1,
  maxLength: 3,
})

/** With all providers healthy and answering, the values are those of the sources, unless those are invalid. */
async function expectToCatchUp(world) {
  const { config, stores, controller } = world
  await turn()
  await world.release()
  if (!config || world.hasHung || controller.signal.aborted || world.isClosed) return
  for (const store of stores) store.pace = 'quick'
  for (const store of stores) world.change(store, 'echo', 0)
  await turn()
  await world.release()
  const layers = config.ordering.map((name) => stores.find((store) => store.name === name).layer)
  const overrides = config.explain().filter(({ origin }) => origin.provider === 'set')
  const expected = Object.assign(
    { min: 0, max: 5, echo: 0 },
    ...layers,
    ...overrides.map(({ path, value }) => ({ [path]: value })),
  )
  if (isValid(expected) && expected.max !== 9 && !world.hasHung) expect(config.values).toEqual(expected)
}

afterEach(() => vi.useRealTimers())

it('stays valid, tells listeners in order and leaves nothing open, whatever happens', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  let changes = 0
  const property = fc.asyncProperty(
    firstPaces,
    pace,
    fc.array(step, { maxLength: 40, size: 'max' }),
    async (paces, validatePace, steps) => {
      const world = new World()
      world.track(world.start(paces, validatePace))
      await turn()
      for (const each of steps) {
        const store = world.stores[each.index % world.stores.length]
        world.isClosed ||= each.action === 'close'
        world.track((async () => ACTIONS[each.action](world, { ...each, store }))())
        if (each.waits) await turn()
        if (world.config) world.seen.push(world.config.values)
      }
      await expectToCatchUp(world)

      world.controller.abort()
      if (world.config) world.track(world.config.close())
      await turn()
      await world.release()
      await vi.runAllTimersAsync()
      await turn()

      const { heard, stores, calls } = world
      expect([...world.seen, ...heard.map(({ values }) => values)].filter((values) => !isValid(values))).toEqual([])
      const chain = [world.first, ...heard.map(({ values }) => values)]
      expect([...heard.map(({ previous }) => previous), world.config?.values]).toEqual(chain)
      expect(stores.filter(({ watchers, isOpen }) => watchers.size > 0 || isOpen)).toEqual([])
      expect([vi.getTimerCount(), getEventListeners(world.controller.signal, 'abort')]).toEqual([0, []])
      // Only a save whose write never answers may stay pending, since no one knows how it ended.
      const hungWrites = stores.reduce((sum, store) => sum + store.hungWrites, 0)
      expect(calls.filter((outcome) => outcome !== 'done' && !KNOWN_REFUSALS.includes(outcome))).toEqual(
        Array(hungWrites).fill('pending'),
      )
      changes += heard.length
    },
  )
  await fc.assert(property)
  expect(changes).toBeGreaterThan(300)
})
