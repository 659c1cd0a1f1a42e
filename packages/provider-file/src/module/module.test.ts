import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { inspect } from 'node:util'
import { loadConfig, loadConfigSync } from '@varve/core'
import { describe, expect, it } from 'vitest'
import { failure, node, put, ROOT, scratch, script, watched } from '../../../../tests/support/helpers.js'
import { file } from '../index.js'
import { moduleFile } from '../module.js'

const load = (path, options?) => loadConfigSync({ providers: [moduleFile(path, options)] })

function withJiti(files) {
  const at = scratch(files)
  mkdirSync(at('node_modules'))
  symlinkSync(join(ROOT, 'packages/provider-file/node_modules/jiti'), at('node_modules/jiti'), 'junction')
  return at
}

describe('moduleFile', () => {
  it('gives TypeScript the whole of a CommonJS file as its default import', () => {
    const at = withJiti({
      'base.cjs': 'module.exports = { a: { b: 1 } }',
      'a.ts': "import base from './base.cjs'; export default { ...base, c: base.a.b as number }",
    })
    expect(load(at('a.ts')).values).toEqual({ a: { b: 1 }, c: 1 })
  })

  it.each([
    ['a.cjs', 'module.exports = { port: PORT }'],
    ['a.js', 'exports.port = PORT'],
    ['a.js', 'export default { port: PORT }'],
    ['a.js', 'exports.__esModule = true; exports.default = { port: PORT }'],
    ['a.js', 'module.exports = { port: require("./zero.cjs") + PORT }'],
    ['a.mjs', 'import zero from "./zero.cjs"; export default { port: zero + PORT }'],
    ['a.ts', 'const port: number = PORT; export default { port }'],
    ['a.mts', 'export default { port: PORT } satisfies object'],
    ['a.cts', 'const port: number = PORT; module.exports = { port }'],
    ['a.ts', 'enum Port { Http = PORT }; export default { port: Port.Http }'],
    ['a.ts', 'import { zero } from "./typed"; export default { port: zero + PORT }'],
  ])('reads %s, and its edits on reload and watch: %s', async (name, text) => {
    const at = withJiti({
      [name]: text.replace('PORT', '1'),
      'zero.cjs': 'module.exports = 0',
      'typed.ts': 'export const zero: number = 0',
    })
    const config = load(at(name))
    const { reaches } = await watched(loadConfig, { providers: [moduleFile(at(name))] })
    expect([config.values, config.explain('port').origin.source]).toEqual([{ port: 1 }, at(name)])
    put(at(name), text.replace('PORT', '2'))
    await config.reload()
    expect(config.values).toEqual({ port: 2 })
    await reaches({ port: 2 })
  })

  it.each([
    ['a.cjs', '\nmodule.exports = { a: "hunter2" hunter2 }', 'script_failed', 'a.cjs:2'],
    ['a.js', '\n\nthrow new Error("hunter2")', 'script_failed', 'a.js:3:7'],
    ['a.js', 'throw "hunter2"', 'script_failed', 'a.js'],
    ['a.js', 'module.exports = { get a() { return hunter2 } }', 'script_failed', 'ReferenceError'],
    ['a.js', 'require("./hunter2")', 'script_failed', 'cannot be found'],
    ['a.mjs', 'export default { a: "hunter2" hunter2 }', 'script_failed', 'SyntaxError'],
    ['a.mjs', '\nexport default JSON.parse("hunter2")', 'script_failed', 'a.mjs:2'],
    ['my café/a.mjs', '\nexport default JSON.parse("hunter2")', 'script_failed', 'a.mjs:2'],
    ['a.mjs', 'export default await { a: "hunter2" }', 'script_failed', 'top-level await'],
    ['a.ts', 'export default { a: "hunter2" hunter2 }', 'script_failed', 'a.ts'],
    ['a.mjs', 'export const a = "hunter2"', 'root_not_map', 'default export'],
    ['a.js', 'module.exports = ["hunter2"]', 'root_not_map', 'plain object'],
    ['a.js', 'module.exports = Promise.reject("hunter2")', 'root_not_map', 'plain object'],
    ['a.js', 'exports.hunter = exports', 'limit_exceeded', 'depth'],
    ['a.txt', 'hunter2', 'unknown_format', '.mjs'],
  ])('names %s and quotes nothing of: %s', (name, text, code, words) => {
    const at = withJiti({ [name]: text })
    const error = failure(() => load(at(name)))
    expect([error.code, error.issues[0].origin.source]).toEqual([code, at(name)])
    expect(error.message).toContain(words)
    expect(inspect(error, { depth: null })).not.toContain('hunter2')
  })

  it('says what to install when neither Node nor jiti can run TypeScript', () => {
    const at = scratch({ 'a.ts': 'export default { port: 1 as number }' })
    const program = `
      import { loadConfigSync } from '@varve/core'
      import { moduleFile } from '@varve/provider-file/module'
      process.chdir(process.argv[1])
      try { loadConfigSync({ providers: [moduleFile('a.ts')] }) } catch (error) { console.log(error.message) }`
    const flags = process.features.typescript ? ['--no-experimental-strip-types'] : []
    const { stdout } = node([...flags, ...script(program, at())], { env: { NODE_PATH: '' } })
    expect(stdout).toMatch(/install jiti.*\(a\.ts\)/)
  })

  it('needs its file unless it is optional, and cannot save', () => {
    const path = scratch()('a.js')
    expect(failure(() => load(path)).code).toBe('file_not_found')
    expect(load(path, { optional: true }).values).toEqual({})
    expect(moduleFile(path).write).toBeUndefined()
  })

  it.each(['a.js', 'a.mjs', 'a.ts'])('is never chosen by file() for %s', async (name) => {
    const at = scratch({ [name]: 'export default {}' })
    expect((await failure(loadConfig({ providers: [file(at(name))] }))).code).toBe('unknown_format')
  })
})
