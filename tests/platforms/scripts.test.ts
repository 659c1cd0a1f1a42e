import { describe, expect, it } from 'vitest'
import { PLATFORMS, project } from './platform.js'

const IMPORTED = {
  'types.ts': 'export interface Shape { port: number }\nexport const one: number = 1',
  'data.json': '{ "port": 1 }',
  'folder/index.ts': 'export const port: number = 1',
  'native.mjs': 'export const port = 1',
  'classic/package.json': '{ "type": "commonjs" }',
  'classic/base.ts': 'export const port: number = 1',
}

/** Each gives `{ port: 1 }`. */
const SCRIPTS = {
  'plain.cjs': 'module.exports = { port: 1 }',
  'plain.mjs': 'export default { port: 1 }',
  'plain.js': 'import { port } from "./native.mjs"; export default { port }',
  'plain.mts': 'export default { port: 1 } satisfies object',
  'type.ts': 'import { Shape, one } from "./types.ts"; const all: Shape = { port: one }; export default all',
  'json.ts': 'import data from "./data.json"; export default { port: data.port }',
  'attribute.ts': 'import data from "./data.json" with { type: "json" }; export default { port: data.port }',
  'index.ts': 'import { port } from "./folder"; export default { port }',
  'compiled-name.ts': 'import { one } from "./types.js"; export default { port: one }',
  'enum.ts': 'enum Port { Http = 1 }; export default { port: Port.Http }',
  'dirname.ts': 'export default { port: require(__dirname + "/data.json").port }',
  'meta.ts': `import { createRequire } from "node:module"
    const require = createRequire(import.meta.url), __dirname = import.meta.dirname
    export default { port: require(__dirname + "/data.json").port }`,
  'late.cts': 'const { one } = require("./types"); module.exports = { port: one as number }',
  'classic/app.ts': 'import { port } from "./base.ts"; export default { port }',
}

const FAILING = {
  'missing.cts': 'require("./absent")',
  'throws.ts': '\nthrow new Error("hunter2")',
  'throws.mjs': '\nthrow new Error("hunter2")',
  'throws.cjs': '\nthrow new Error("hunter2")',
}

const LOAD_EACH = `
  import { loadConfigSync, moduleFile } from 'varve'
  const results = {}
  for (const name of process.argv.slice(2)) {
    globalThis.runs = 0
    try {
      const config = loadConfigSync({ providers: [moduleFile(name)] })
      const first = runs
      await config.reload()
      results[name] = { values: config.values, runs: [first, runs] }
    } catch (error) {
      results[name] = { code: error.code, line: error.issues?.[0].origin.range?.start.line, runs }
    }
  }
  console.log(JSON.stringify(results))`

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, each]) => [key, change(each)]))

describe.each(Object.keys(PLATFORMS))('on %s', (platform) => {
  it('runs a script file once for each load, even if it fails', async () => {
    const scripts = mapValues({ ...SCRIPTS, ...FAILING }, (text) => `globalThis.runs++; ${text}`)
    const { node } = project(platform, { ...IMPORTED, ...scripts, 'load.mjs': LOAD_EACH })
    const { stdout, stderr } = await node(['load.mjs', ...Object.keys(scripts)])
    expect(stderr).toBe('')
    expect(JSON.parse(stdout)).toEqual({
      ...mapValues(SCRIPTS, () => ({ values: { port: 1 }, runs: [1, 2] })),
      ...mapValues(FAILING, (text) => ({ code: 'script_failed', line: text.split('\n').length, runs: 1 })),
    })
  })

  it.each([
    ['varve.config.ts', 'import { Shape, one } from "./types.js"; import data from "./data.json"', 'one * data.port'],
    ['varve.config.mjs', 'import { port } from "./native.mjs"', 'port'],
  ])('runs the definition %s once', async (name, imports, port) => {
    const { varve, read } = project(platform, {
      ...IMPORTED,
      [name]: `${imports}
        import { appendFileSync } from 'node:fs'
        import { defineConfig } from 'varve'
        appendFileSync('runs', 'x')
        export default defineConfig(() => ({ defaults: { port: ${port} }, providers: [] }))`,
    })
    expect(await varve(['get', 'port'])).toEqual({ status: 0, stdout: '1\n', stderr: '' })
    expect(read('runs')).toBe('x')
  })
})

it.each(['Node 22', 'Node 24'])('strips types on %s where there is no jiti', async (platform) => {
  const { node } = project(platform, {
    'load.mjs': LOAD_EACH,
    'app.ts': 'globalThis.runs++; export default { port: 1 as number }',
    // A package that exports nothing hides the installed one.
    'node_modules/jiti/package.json': '{ "exports": {} }',
  })
  const { stdout } = await node(['load.mjs', 'app.ts'])
  expect(JSON.parse(stdout)).toEqual({ 'app.ts': { values: { port: 1 }, runs: [1, 2] } })
})
