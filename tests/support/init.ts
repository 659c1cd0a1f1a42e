import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from 'vitest'
import { node, put, ROOT, script } from './helpers.js'
import { application } from './project.js'

/** The files of a TypeScript project with these dependencies. */
export function manifest(...names) {
  const dependencies = Object.fromEntries(names.map((name) => [name, '*']))
  return { 'package.json': JSON.stringify({ type: 'module', dependencies }) }
}

/** Runs `varve init` on these files. `values` reads the result as an application would, and `complaints` compiles it. */
export function initialised(files, { zod = 'zod', args = [] } = {}) {
  const { at, varve } = application(files)
  rmSync(at('node_modules/zod'))
  symlinkSync(join(ROOT, 'tests/node_modules', zod), at('node_modules/zod'))
  const { status, stdout, stderr } = varve(['init', ...args])
  expect(status, stderr).toBe(0)
  const text = readFileSync(at('varve.config.ts'), 'utf8')

  const values = (env = {}, profile = '') => {
    put(at('definition.mjs'), text)
    const program = `import definition from './definition.mjs'
      console.log(JSON.stringify(definition.readSync({ profile: '${profile}' })))`
    const run = node(script(program), {
      cwd: at(),
      env: { NODE_ENV: '', http_proxy: undefined, HTTP_PROXY: undefined, ...env },
    })
    expect(run.status, run.stderr).toBe(0)
    return JSON.parse(run.stdout)
  }
  const complaints = (code = '') => {
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: ['node'], skipLibCheck: true }
    symlinkSync(join(ROOT, 'node_modules/@types'), at('node_modules/@types'))
    put(at('tsconfig.json'), JSON.stringify({ compilerOptions }))
    put(at('app.ts'), `import definition from './varve.config.js'\nconst values = definition.readSync()\n${code}`)
    return spawnSync(join(ROOT, 'node_modules/.bin/tsc'), { cwd: at(), encoding: 'utf8' }).stdout
  }
  return { at, varve, text, stdout, stderr, values, complaints }
}
