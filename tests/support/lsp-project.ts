import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { put, ROOT } from './helpers.js'
import { LspClient } from './lsp-client.js'

/** A folder with these files and a language server in it, which tests may share until `end`. */
export async function served(files, { root = '', flags = [], params = {} } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'varve lsp é-')))
  const at = (name = '') => join(folder, name)
  for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) put(at(name), text)
  mkdirSync(at('node_modules'), { recursive: true })
  symlinkSync(ROOT, at('node_modules/varve'))
  const client = new LspClient({ cwd: folder, flags })
  await client.initialize(at(root), params)
  const end = async () => {
    client.child.stdin.end()
    await client.exit
    rmSync(folder, { recursive: true, force: true })
  }
  return { at, client, end }
}
