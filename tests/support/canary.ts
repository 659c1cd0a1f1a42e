import { inspect } from 'node:util'
import { loadConfig } from '@varve/core'
import { expect } from 'vitest'
import { watched } from './helpers.js'

export const CANARY = 'canary7Qx9zK4w'

export function expectNoCanary(output) {
  // Its start is enough, since a message may cut it short.
  expect(inspect(output, { depth: 20, showHidden: true, maxStringLength: null }).toLowerCase()).not.toContain('canary7')
}

/** Checks that `get` gives the canary at a path, and that no output does, before and after it is shadowed. */
export async function expectSecret(options, path) {
  const { config, events, warnings } = await watched(loadConfig, options)
  const [top, ...rest] = path.split('.')
  const outputs = () => [
    config,
    config.values,
    rest.length && config.get(top),
    config.sub(top),
    JSON.stringify(config),
    config.explain(),
    config.explain(path),
    config.explain([]),
  ]
  expect(config.get(path)).toBe(CANARY)
  expectNoCanary(outputs())
  config.set(path, `${CANARY}-above`)
  expect(events).toHaveLength(1)
  expectNoCanary([outputs(), events, warnings])
}
