import { renameSync, rmSync, symlinkSync } from 'node:fs'
import { loadConfig } from '@varve/core'
import { configDir, directory, file, findFile, secretsDir } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { nodeConfig } from '@varve/provider-file/node-config'
import { expect, it, vi } from 'vitest'
import { application } from '../../../tests/support/project.js'

it.each([
  ['configDir', 'c/prod.yaml', (at) => configDir(at('c'), { profile: 'prod' })],
  ['nodeConfig', 'c/local.json', (at) => nodeConfig({ dir: at('c'), env: {}, argv: [] })],
  ['directory', 'c/more.yaml', (at) => directory(at('c'))],
  ['secretsDir', 'c/password', (at) => secretsDir(at('c'))],
  ['dotenvFiles', 'c/.env.local', (at) => dotenvFiles({ dir: at('c'), env: {} })],
  ['findFile', 'default.json', (at) => findFile({ name: 'default', paths: [at(), at('c')] })],
  ['an optional file', 'c/a.yaml', (at) => file(at('c/a.yaml'), { optional: true })],
  ['an optional folder', 'd', (at) => directory(at('d'), { optional: true })],
])('%s warns of a dangling link, but not of a lock or of no file', async (_, name, provider) => {
  const { at } = application({ 'c/default.json': '{ "a": 1 }' })
  const load = () => loadConfig({ providers: [provider(at)], onWarning() {} })
  symlinkSync('user@host.123', at('c/.#default.yaml'))
  const before = await load()
  expect(before.warnings).toEqual([])
  symlinkSync('nowhere', at(name))
  const after = await load()
  expect(after.values).toEqual(before.values)
  expect(after.warnings).toMatchObject([{ code: 'file_skipped', origin: { source: at(name) } }])
})

it('stays quiet through a swap of links that removes a file', async () => {
  const { at } = application({ 'c/..1/a.yaml': 'a: 1', 'c/..1/b.yaml': 'b: 1', 'c/..2/a.yaml': 'a: 2' })
  symlinkSync('..1', at('c/..data'))
  for (const name of ['a.yaml', 'b.yaml']) symlinkSync(`..data/${name}`, at(`c/${name}`))
  const onWarning = vi.fn()
  const config = await loadConfig({ providers: [directory(at('c'))], watch: true, onWarning })
  try {
    symlinkSync('..2', at('c/..data_tmp'))
    renameSync(at('c/..data_tmp'), at('c/..data'))
    await config.reload()
    rmSync(at('c/b.yaml'))
    await vi.waitFor(() => expect(config.values).toEqual({ a: 2 }), 10_000)
    expect(onWarning).not.toHaveBeenCalled()
  } finally {
    await config.close()
  }
})
