import { spawnSync } from 'node:child_process'
import { buildSync } from 'esbuild'
import { describe, expect, it } from 'vitest'
import { blocksOf } from '../manual/blocks.js'
import { scratch } from '../support/helpers.js'
import { application } from './application.js'

const { 'handler.ts': HANDLER, ...SHIPPED } = Object.fromEntries(
  blocksOf('docs/recipes/lambda.md').flatMap(({ file, content }) => (file ? [[file, content]] : [])),
)

describe.each([
  ['esm', 'index.mjs', "await import('./index.mjs')"],
  ['cjs', 'index.js', "require('./index.js')"],
])("the recipe's handler, bundled as %s and run with no node_modules", (format, name, load) => {
  function invoke(env, files = {}) {
    const entryPoints = [application('git', { 'handler.ts': HANDLER })('handler.ts')]
    const options = { bundle: true, minify: true, platform: 'node', format, write: false, logLevel: 'silent' }
    const { outputFiles, warnings } = buildSync({ entryPoints, ...options })
    expect(warnings).toEqual([])
    const at = scratch({ ...SHIPPED, ...files, [name]: outputFiles[0].text })
    const script = `(async () => console.log((await (${load}).handler({}, {})).body))()`
    return spawnSync(process.execPath, ['-e', script], { cwd: at(), env, encoding: 'utf8' })
  }

  it('answers with a value from each source', () => {
    expect(invoke({ TABLE_NAME: 'orders' })).toMatchObject({ stdout: 'orders: 50 items in 3000 ms\n', stderr: '' })
  })

  it('holds the YAML library, which an alias needs', () => {
    const files = { 'app.yaml': 'tableName: &both 4s\ntimeout: *both' }
    expect(invoke({}, files)).toMatchObject({ stdout: '4s: 50 items in 4000 ms\n', stderr: '' })
  })

  it('fails at its start, and names the variable, for an invalid value', () => {
    const { status, stdout, stderr } = invoke({ TABLE_NAME: 'orders', TIMEOUT: 'soon' })
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' })
    expect(stderr).toMatch(/timeout: .*TIMEOUT/)
  })
})
