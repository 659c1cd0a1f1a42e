import { mkdirSync, symlinkSync } from 'node:fs'
import { expect, it, onTestFinished, vi } from 'vitest'
import { put, ROOT, scratch } from '../../../tests/support/helpers.js'
import { serverCommand } from './command.js'

function installIn(at, folder) {
  mkdirSync(at(`${folder}/node_modules`), { recursive: true })
  symlinkSync(ROOT, at(`${folder}/node_modules/varve`), 'junction')
  return at(`${folder}/node_modules/varve/dist/bin/main.js`)
}

it.each([
  ['in the workspace folder', 'repo/work'],
  ['above it', 'repo'],
  ['only for one definition', 'repo/work/apps/web'],
])('finds a varve that is installed %s', async (_, folder) => {
  const at = scratch()
  put(at('repo/work/apps/web/varve.config.ts'), '')
  const script = installIn(at, folder)
  const found = await serverCommand(at('repo/work'), [at('repo/work/apps/web/varve.config.ts')])
  expect(found).toMatchObject({ command: 'node', args: [script, 'lsp', '--stdio'] })
})

it("uses the editor's Node if the PATH has none", async () => {
  const at = scratch()
  installIn(at, '.')
  vi.stubEnv('PATH', at())
  onTestFinished(() => vi.unstubAllEnvs())
  expect(await serverCommand(at(), [])).toMatchObject({ command: process.execPath })
})

it('says that varve is not installed', async () => {
  expect(await serverCommand(scratch()(), [])).toContain('is not installed')
})

it('says that an older varve has no server', async () => {
  const at = scratch()
  put(at('node_modules/varve/package.json'), '{ "bin": { "varve": "main.js" } }')
  put(at('node_modules/varve/main.js'), "console.log('Commands:\\n  check\\n  lint')")
  expect(await serverCommand(at(), [])).toContain('has no language server')
})
