import { expect, it } from 'vitest'
import { loadConfig } from '../index.js'

it.each([
  ['onWarning', (set) => ({ onWarning: set, during: (context) => context.warn('look') })],
  ['onApplied', (set) => ({ during: (context) => context.onApplied(set) })],
])('tells listeners in order when %s sets a value', async (_, arrange) => {
  let n = 0
  const { onWarning, during } = arrange(() => config.set('n', 2))
  const load = (context) => {
    if (n > 0) during(context)
    return { n }
  }
  const config = await loadConfig({ providers: [{ name: 'a', load }], onWarning })
  const seen = []
  config.onChange('n', (...values) => seen.push(values))
  n = 1
  await config.reload()
  expect(seen).toEqual([
    [1, 0],
    [2, 1],
  ])
})

it('does not call a listener that an earlier one has just removed', async () => {
  const config = await loadConfig()
  const seen = []
  config.onChange(() => seen.push('first') && unsubscribe())
  const unsubscribe = config.onChange(() => seen.push('second'))
  config.set('n', 1)
  expect(seen).toEqual(['first'])
})

it('gives a warning once, for as long as it lasts', async () => {
  const warnings = []
  const load = ({ warn }) => warn('look') ?? {}
  const config = await loadConfig({ providers: [{ name: 'a', load }], onWarning: ({ code }) => warnings.push(code) })
  await config.reload()
  expect(warnings).toEqual(['provider_warning'])
})
