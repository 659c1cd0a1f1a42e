import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { publint } from 'publint'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { ENTRY_POINTS, FOLDERS } from '../../tools/src/workspace.js'
import { put, ROOT, scratch } from '../support/helpers.js'
import { application, installed, PLUGINS, program, SOURCES } from './application.js'
import { REPORT, readingScript } from './reading.js'
import { project, run } from './shell.js'

const home = mkdtempSync(join(tmpdir(), 'varve-release-'))
const at = (name = '') => join(home, name)
const tarball = (folder) =>
  installed(
    'tarballs',
    readdirSync(installed('tarballs')).find((name) => new RegExp(`^varve-${folder}-\\d`).test(name)),
  )
const SPECIFIERS = ENTRY_POINTS.map(({ subpath }) => `@varve/${subpath}`)

beforeAll(() => {
  project([...FOLDERS.map(tarball), '@types/node@20'], at)
})
afterAll(() => rmSync(home, { recursive: true }))

function bundle(contents, options) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: at() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    logLevel: 'silent',
    ...options,
  })
  return outputFiles[0].text
}

it.each(FOLDERS)('%s is clean under publint, with its README and licence', async (folder) => {
  const { messages } = await publint({
    pack: { tarball: new Uint8Array(readFileSync(tarball(folder))).buffer },
    strict: true,
  })
  expect(messages).toEqual([])
  expect(readdirSync(at(`node_modules/@varve/${folder}`))).toEqual(expect.arrayContaining(['LICENSE', 'README.md']))
})

it.each([
  ['mjs', 'await import'],
  ['cjs', 'require'],
])('loads every entry point from .%s', (extension, load) => {
  put(
    at(`all.${extension}`),
    `for (const name of ${JSON.stringify(SPECIFIERS)}) console.log(Object.keys(${load}(name)).length > 0)`,
  )
  expect(run(at(), 'node', `all.${extension}`)).toBe('true\n'.repeat(SPECIFIERS.length))
})

it.each([
  ['nodenext', 'nodenext'],
  ['preserve', 'bundler'],
])('has sound types under module %s', (module, resolution) => {
  const checked = SPECIFIERS.filter((name) => !PLUGINS.includes(name.replace('@varve/', '')))
  const imports = checked.map((name, index) => `export * as m${index} from '${name}'`).join('\n')
  put(
    at('all.ts'),
    `${imports}\nimport { loadConfigSync } from '@varve/core'\n// @ts-expect-error\nloadConfigSync({ defaults: { a: 1 } }).get('b')`,
  )
  expect(
    run(
      at(),
      join(ROOT, 'node_modules/.bin/tsc'),
      '--noEmit',
      '--strict',
      '--types',
      'node',
      '--module',
      module,
      '--moduleResolution',
      resolution,
      'all.ts',
    ),
  ).toBe('')
})

it('installs no parser for core and env alone', () => {
  const small = project(['tree', 'core', 'provider-env'].map(tarball))
  expect(readdirSync(small('node_modules')).filter((name) => name[0] !== '.')).toEqual(['@varve'])
})

it('works across two copies of tree and core', () => {
  const other = project(['tree', 'core', 'provider-file'].map(tarball))
  const theirs = (path) => JSON.stringify(other(`node_modules/@varve/${path}`))
  put(
    at('two.mjs'),
    `import { ConfigError, loadConfig } from '@varve/core'
    import { interpolate } from ${theirs('core/dist/index.js')}; import { fromText } from ${theirs('provider-file/dist/index.js')}
    const config = await loadConfig({ defaults: { a: 0 }, providers: [interpolate(fromText('a: \${config:b}\\nb: "1"', 'yaml'))] })
    const error = await config.register(fromText('{', 'json')).catch((thrown) => thrown)
    console.log(config.get('a') === 1, config.explain('b').origin.range.start.line, error instanceof ConfigError, error.code)`,
  )
  expect(run(at(), 'node', 'two.mjs')).toBe('true 2 true syntax\n')
})

it.each([
  ['loadLayers', '@varve/core/kernel', 19_300, '2'],
  ['loadConfig', '@varve/core', 48_600, 2],
])(
  'bundles %s and env for a browser within their budget, and runs them with no Node globals',
  async (load, from, budget, port) => {
    const entry = `export { ${load} as load } from '${from}'; export { env } from '@varve/provider-env'`
    expect(gzipSync(bundle(entry, { platform: 'browser' }), { level: 9 }).length).toBeLessThanOrEqual(budget)
    const code = bundle(entry, { platform: 'browser', format: 'iife', globalName: 'varve' })
    const use =
      "varve.load({ defaults: { port: 1 }, providers: [varve.env({ prefix: 'APP', env: { APP__PORT: '2' } })] })"
    expect((await runInNewContext(`${code}; ${use}`)).get('port')).toBe(port)
  },
)

/** For each format: a file, words that only its parser has, and its budget in gzipped bytes with `loadConfigSync`. */
const PARSERS = {
  json: ['{"a": "b"}', 'expected a key in double quotes', 66_400],
  yaml: ['a: b', 'Implicit keys need to be on a single line', 104_900],
  toml: ['a = "b"', 'Unterminated inline table', 79_400],
  ini: ['a = b', 'bracketedArray', 72_900],
}

it.each(Object.entries(PARSERS))(
  'bundles %sFile for Node, to run alone, with no other parser',
  (format, [text, , budget]) => {
    const code = bundle(
      `import { loadConfigSync } from '@varve/core'; import { ${format}File } from '@varve/provider-file/${format}'
    console.log(loadConfigSync({ providers: [${format}File('a')] }).get('a'))`,
      { platform: 'node' },
    )
    expect(run(scratch({ 'app.mjs': code, a: text })(), 'node', 'app.mjs')).toBe('b\n')
    expect(Object.keys(PARSERS).filter((each) => code.includes(PARSERS[each][1]))).toEqual([format])
    expect(gzipSync(code, { level: 9 }).length).toBeLessThanOrEqual(budget)
  },
)

/** A bundle for Node of these exports of the root package. */
function rootBundle(names, from) {
  const stdin = { contents: `export { ${names} } from '${from}'`, resolveDir: installed('git') }
  return bundle('', { stdin, platform: 'node' })
}

it.each([
  ['readConfig, env', 40_600],
  ['readConfig, env, jsonFile', 48_800],
  ['readConfig, env, dotenvFiles', 55_400],
  ['readConfig, env, yamlFile', 85_600],
])('bundles %s from varve/read within their budget', (names, budget) => {
  expect(gzipSync(rootBundle(names, 'varve/read'), { level: 9 }).length).toBeLessThanOrEqual(budget)
})

/** What minified code holds only if it can do each of these. */
const ABILITIES = {
  'saves a configuration': /saved, but not applied/,
  'saves to a file source': /an edit would break its MAC/,
  'edits the text of a format': /other keys would change if this one were deleted/,
  'replaces a file': /only a regular file can be saved to/,
  'calls a function that changes a file': /\.(writeFile|rename|unlink|mkdir)(Sync)?\(/,
  'takes a lock': /another process holds the lock/,
  'keeps a lock alive': /node:worker_threads/,
  'watches a folder': /\.watch\([^)]*\)\.on\(/,
  'polls a file': /setInterval\(/,
}

it('bundles no code that saves, locks or watches from varve/read, and all of it from varve', () => {
  const abilitiesOf = (load, from) => {
    const code = rootBundle(`${load}, env, dotenvFiles, secretsDir, jsonFile, yamlFile, tomlFile`, from)
    return Object.keys(ABILITIES).filter((name) => ABILITIES[name].test(code))
  }
  expect(abilitiesOf('loadConfig', 'varve')).toEqual(Object.keys(ABILITIES))
  expect(abilitiesOf('readConfig, readConfigSync, defineConfig', 'varve/read')).toEqual([])
})

const PLATFORM = `${process.platform}-${process.arch}`

it.each([
  ['this Node', undefined, 'node'],
  ['Node 24', `node-${PLATFORM.replace('darwin-arm64', 'bin-darwin-arm64')}@24`, 'bin/node'],
  ['Bun', `@oven/bun-${PLATFORM.replace('arm64', 'aarch64')}@1`, 'bin/bun'],
  ['Deno', `@deno/${PLATFORM}${process.platform === 'linux' ? '-glibc' : ''}@2`, 'deno', 'run', '--allow-all'],
])('passes the smoke test on %s, which gets one copy through import and require', (_, runtime, command, ...args) => {
  const path = runtime ? project([runtime])(`node_modules/${runtime.replace(/@\d+$/, '')}/${command}`) : command
  copyFileSync(join(ROOT, 'tests/release/smoke.mjs'), at('smoke.mjs'))
  expect(run(at(), path, ...args, 'smoke.mjs')).toBe('4 7 true port: 23 # kept\n')
  put(at('copies.mjs'), program('two-builds.mjs', '@varve/'))
  expect(JSON.parse(run(at(), path, ...args, 'copies.mjs')).copies).toBe(1)
  for (const [, prefix] of SOURCES) {
    const reader = application(prefix === 'varve/' ? 'git' : 'current', { 'read.mjs': readingScript(prefix, 'esm') })
    expect(JSON.parse(run(reader(), path, ...args, 'read.mjs'))).toEqual(REPORT)
  }
})
