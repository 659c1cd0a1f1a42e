import { readFileSync } from 'node:fs'
import { loadConfig, tolerant } from '@varve/core'
import { file } from '@varve/provider-file'
import { afterEach, expect, it, vi } from 'vitest'
import { failure, node, scratch, script } from '../support/helpers.js'

const NAME = '.core/gui/config.yaml'
const defaults = {
  window: { default_width: 800, default_height: 600 },
  systray: { enabled: true },
  menu: { items: ['quit'] },
}
afterEach(() => vi.unstubAllEnvs())

async function launch(text) {
  const at = scratch(text === undefined ? {} : { [NAME]: text })
  vi.stubEnv('HOME', at())
  const config = await loadConfig({
    defaults,
    providers: [tolerant(file(`~/${NAME}`, { optional: true, name: 'user' }))],
    onWarning() {},
  })
  return { config, saved: () => readFileSync(at(NAME), 'utf8') }
}

it('gives each part of the app its own section', async () => {
  const { config } = await launch('window:\n  default_width: 1024\nsystray:\n  enabled: false\nmenu:\n')
  expect([
    config.sub('window').int('default_width'),
    config.sub('systray').values,
    config.sub('menu').list('items'),
  ]).toEqual([1024, { enabled: false }, ['quit']])
})

it.each([
  [undefined, []],
  ['window: [', ['syntax']],
])('starts on defaults when the file is %j', async (text, warnings) => {
  const { config } = await launch(text)
  expect([config.values, config.warnings.map(({ code }) => code)]).toEqual([defaults, warnings])
})

it.each([
  [undefined, 'window:\n  default_width: 1920\n'],
  ['window:\n  default_height: 1 # mine\n', 'window:\n  default_height: 1 # mine\n  default_width: 1920\n'],
])('commits to the file %j, for the next process to read', async (text, result) => {
  const { config, saved } = await launch(text)
  config.set('window', { default_width: 1920 })
  await config.commit('user')
  const next = `import { loadConfig } from '@varve/core'; import { file } from '@varve/provider-file'
    console.log((await loadConfig({ providers: [file('~/${NAME}')] })).string('window.default_width'))`
  expect([saved(), node(script(next)).stdout]).toEqual([result, '1920\n'])
})

it('leaves a malformed file as it is', async () => {
  const { config, saved } = await launch('window: [')
  config.set('window', { default_width: 1920 })
  expect([(await failure(config.commit('user'))).code, saved()]).toEqual(['syntax', 'window: ['])
})
