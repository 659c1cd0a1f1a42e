import { defineConfig, memory } from '@varve/core'
import { afterEach, expect, it } from 'vitest'
import { failure } from '../../../tests/support/helpers.js'
import { param, parameters } from '../../schema/src/index.js'
import { publicScript } from './server.js'

afterEach(() => {
  delete globalThis.__VARVE_PUBLIC__
})

const schema = parameters({
  api: { url: param.string(), wait: param.int().default(3), note: param.string().optional() },
  host: param.string(),
})
const providers = [memory({ api: { url: 'u' }, host: 'h' })]
const withSchema = defineConfig(() => ({ schema, providers, onWarning() {} }), { public: ['api'] })
const withDefaults = defineConfig(() => ({ defaults: { api: { url: 'u' }, host: 'h' } }), { public: ['api.url'] })

it.each([
  ['no values', withSchema, () => ({}), ['api.url', 'api.wait']],
  ['some of the values', withSchema, () => ({ api: { url: 'u' } }), ['api.wait']],
  ['one section of a load', withSchema, () => withSchema.readSync().api, ['api.url', 'api.wait']],
  ['no values, where defaults declare the keys', withDefaults, () => ({}), ['api.url']],
])('refuses %s, and names the public keys that are missing', (_, definition, values, paths) => {
  const { issues } = failure(() => publicScript(definition, values()))
  expect(issues.map(({ code, path }) => [code, path])).toEqual(paths.map((path) => ['missing', path]))
  expect(globalThis.__VARVE_PUBLIC__).toBeUndefined()
})

it('needs no optional key, and no key that is not public', () => {
  expect(publicScript(withSchema, { api: { url: 'u', wait: 1 } })).toContain('{"api":{"url":"u","wait":1}}')
})
