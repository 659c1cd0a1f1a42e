import { moduleFile } from '@varve/provider-file/module'
import { nodeConfig } from '@varve/provider-file/node-config'
import { checkProvider } from '@varve/testkit'
import { expect, it } from 'vitest'
import { put, scratch } from './support/helpers.js'

const folder = (at) => nodeConfig({ dir: at(), env: {}, argv: [] })

it.each([
  ['moduleFile', 'a.cjs', 'module.exports = ', (at) => moduleFile(at('a.cjs'))],
  ['moduleFile', 'a.mjs', 'export default ', (at) => moduleFile(at('a.mjs'))],
  ['nodeConfig', 'default.json', '', folder],
  ['nodeConfig', 'default.js', 'module.exports = ', folder],
])('%s keeps the provider contract on %s', async (_, name, start, provider) => {
  const { passed } = await checkProvider((values) => {
    const at = scratch()
    const update = (next) => put(at(name), start + JSON.stringify(next))
    update(values)
    return { provider: provider(at), update, corrupt: (text = '{') => put(at(name), text) }
  })
  expect(passed).toEqual(expect.arrayContaining(['reload', 'errors', 'quoting', 'watch', 'recovery', 'leaks']))
})
