import { buildSync } from 'esbuild'
import { describe, expect, it } from 'vitest'
import { application, program, SOURCES } from './application.js'
import { REPORT, readingScript } from './reading.js'
import { run } from './shell.js'

const MIXED = { values: { a: 1, b: 1, c: 3 }, line: 2, isConfigError: true, code: 'syntax' }

describe.each(SOURCES)('from %s', (_, prefix) => {
  // The root package is alone in its project, so that it cannot lean on the others.
  const install = prefix === 'varve/' ? 'git' : 'current'

  it.each([
    ['gives Node one copy through import and require', [], 1],
    ['shares errors, nodes and providers between the two builds', ['--no-experimental-require-module'], 2],
  ])('%s', (_, flags, copies) => {
    const at = application(install, { 'main.mjs': program('two-builds.mjs', prefix) })
    expect(JSON.parse(run(at(), 'node', ...flags, 'main.mjs'))).toEqual({ copies, mixed: [MIXED, MIXED] })
  })

  it.each([
    ['the ES modules', []],
    ['the CommonJS build', ['--no-experimental-require-module']],
  ])('reads every kind of source through require, with %s', (_, flags) => {
    const at = application(install, { 'main.cjs': readingScript(prefix, 'cjs') })
    expect(JSON.parse(run(at(), 'node', ...flags, 'main.cjs'))).toEqual(REPORT)
  })

  it('gives a bundler only the ES modules, also for require', () => {
    const contents = `import { memory } from '${prefix}core'; console.log(memory, require('${prefix}core'))`
    const stdin = { contents, resolveDir: application(install, {})() }
    const inputs = Object.keys(buildSync({ stdin, bundle: true, write: false, metafile: true }).metafile.inputs)
    expect(inputs).toContainEqual(expect.stringContaining('core'))
    expect(inputs.filter((path) => path.includes('/cjs/'))).toEqual([])
  })
})
