import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { promisify } from 'node:util'
import { buildSync } from 'esbuild'
import { build as buildWithVite, createServer } from 'vite'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { run } from '../release/shell.js'
import { put } from '../support/helpers.js'
import { freePort, install, openPage, PLAYWRIGHT, tarball } from './site.js'

const MAIN = `import * as varve from 'varve'
  import { env, jsonFile, readConfigSync } from 'varve/read'
  const options = { defaults: { port: 1 }, providers: [env({ env: { PORT: '2' } })] }
  function attempt(use) {
    try { return use() } catch (error) { return error instanceof varve.ConfigError ? error.code : String(error) }
  }
  globalThis.result = [
    varve.loadConfigSync(options).get('port'),
    readConfigSync(options).port,
    attempt(() => varve.readConfigSync({ providers: [varve.yamlFile('a.json')] }).a),
    attempt(() => readConfigSync({ providers: [jsonFile('a.json')] }).a),
    attempt(() => typeof varve.etcd({ endpoints: ['http://127.0.0.1:1'], prefix: '/app' }).load),
    attempt(() => typeof varve.cli({ flags: [] }).load),
  ]`
const WITHOUT_NODE = [2, 2, 'unsupported', 'unsupported', 'unsupported', 'unsupported']
const WITH_NODE = [2, 2, 3, 3, 'function', 'function']

let at: ReturnType<typeof install>
beforeAll(() => {
  at = install([tarball(), PLAYWRIGHT, 'webpack@5', 'vitest@3', 'happy-dom@20'])
  put(at('main.js'), MAIN)
  put(at('a.json'), '{ "a": 3 }')
  put(at('index.html'), '<script type="module" src="/main.js"></script>')
})
afterAll(() => at?.remove())

function withEsbuild(options) {
  const settings = { bundle: true, format: 'esm', write: false, logLevel: 'silent', ...options }
  const { outputFiles, warnings } = buildSync({ ...(!options.stdin && { entryPoints: [at('main.js')] }), ...settings })
  expect(warnings).toEqual([])
  return outputFiles[0].text
}

async function withVite() {
  const rolldownOptions = { input: at('main.js'), output: { codeSplitting: false } }
  const { output } = await buildWithVite({ root: at(), logLevel: 'silent', build: { write: false, rolldownOptions } })
  return output[0].code
}

async function withWebpack() {
  const require = createRequire(at('package.json'))
  const stats = await promisify(require('webpack'))({
    mode: 'production',
    context: at(),
    entry: './main.js',
    output: { path: at('webpack'), asyncChunks: false, publicPath: '/' },
    optimization: { minimize: false },
    performance: false,
  })
  expect(stats.toString('errors-warnings')).not.toMatch(/error|warning/i)
  return readFileSync(at('webpack/main.js'), 'utf8')
}

function resultInNode(file, ...flags) {
  const script = `await import('./${file}'); console.log(JSON.stringify(result))`
  return JSON.parse(run(at(), 'node', ...flags, '--input-type=module', '-e', script))
}

async function expectResult({ page, errors }) {
  await expect.poll(async () => errors.length > 0 || page.evaluate('"result" in globalThis')).toBe(true)
  expect(errors).toEqual([])
  expect(await page.evaluate('result')).toEqual(WITHOUT_NODE)
}

const neutral = (condition) => withEsbuild({ platform: 'neutral', mainFields: ['main'], conditions: [condition] })

describe('a bundle of varve for the web', () => {
  it.each([
    ['esbuild', () => withEsbuild({ platform: 'browser' })],
    ['esbuild for edge-light', () => neutral('edge-light')],
    ['Vite', withVite],
    ['webpack', withWebpack],
  ])('by %s runs in a browser, and has everything where there is Node after all', async (_, bundle) => {
    const content = await bundle()
    const opened = await openPage(at)
    await opened.page.addScriptTag({ content, type: 'module' })
    await expectResult(opened)
    put(at('bundle.js'), content)
    expect(resultInNode('bundle.js')).toEqual(WITH_NODE)
  })

  it.each(['varve', 'varve/read'])('holds no source that is not imported from %s', (from) => {
    const stdin = { contents: `export { readConfig, env } from '${from}'`, resolveDir: at() }
    expect(withEsbuild({ stdin, platform: 'browser', minify: true })).not.toMatch(/getBuiltinModule|Implicit keys/)
  })
})

it("runs under Vite's development server, which shakes nothing out", async () => {
  const port = await freePort()
  const server = await createServer({ root: at(), logLevel: 'silent', server: { host: '127.0.0.1', port } })
  onTestFinished(() => server.close())
  await server.listen()
  const opened = await openPage(at)
  await opened.page.goto(`http://127.0.0.1:${port}/`)
  await expectResult(opened)
})

it("gives Node its own files under the condition `browser`, as in Electron's renderer", () => {
  expect(resultInNode('main.js', '--conditions=browser')).toEqual(WITH_NODE)
  const script = "console.log(import.meta.resolve('varve'))"
  expect(run(at(), 'node', '--conditions=browser', '--input-type=module', '-e', script)).toMatch(/dist\/node\.js\n$/)
})

it.each(['node', 'happy-dom'])('has everything under Vitest in its environment %s', (environment) => {
  const test = `import './main.js'; test('reads', () => expect(result).toEqual(${JSON.stringify(WITH_NODE)}))`
  put(at('main.test.js'), test)
  expect(run(at(), 'npx', '--no', 'vitest', 'run', '--globals', '--environment', environment)).toContain('1 passed')
})
