import { randomUUID } from 'node:crypto'
import { createRequire } from 'node:module'
import { runInNewContext } from 'node:vm'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { blocksOf } from '../manual/blocks.js'
import { put } from '../support/helpers.js'
import { freePort, install, tarball } from './site.js'

const TOKEN = randomUUID()
const BINDINGS = { GREETING: 'Hi', LIMITS: { perMinute: 60 }, API_TOKEN: TOKEN }

let at: ReturnType<typeof install>
beforeAll(() => {
  at = install([tarball(), 'miniflare@4.20260426.0', 'zod@4'])
  for (const { file, content } of blocksOf('docs/workers.md')) if (file) put(at(file), content)
})
afterAll(() => at?.remove())

/** Bundles with wrangler's conditions. */
function bundle(contents) {
  const { outputFiles, warnings } = buildSync({
    stdin: { contents, resolveDir: at() },
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    mainFields: ['module', 'main'],
    conditions: ['workerd', 'worker', 'browser'],
    external: ['cloudflare:*'],
    write: false,
    logLevel: 'silent',
  })
  expect(warnings).toEqual([])
  return outputFiles[0].text
}

/** Starts a Worker in workerd. Gives a function that asks it for a page, with what it has printed as `output`. */
async function start(source, options) {
  const { Miniflare } = createRequire(at('package.json'))('miniflare')
  const ask = Object.assign(async () => (await miniflare.dispatchFetch('http://127.0.0.1/')).text(), { output: '' })
  const miniflare = new Miniflare({
    cf: false,
    host: '127.0.0.1',
    port: await freePort(),
    compatibilityDate: '2026-04-01',
    modules: [{ type: 'ESModule', path: 'worker.js', contents: bundle(source) }],
    bindings: BINDINGS,
    kvNamespaces: ['CACHE'],
    handleRuntimeStdio(...streams) {
      for (const stream of streams) {
        stream.on('data', (chunk) => {
          ask.output += chunk
        })
      }
    },
    ...options,
  })
  // After a failed start, this only repeats the failure.
  onTestFinished(() => miniflare.dispose().catch(() => undefined))
  return ask
}

const EXAMPLE = "export { default } from './worker.js'"

/** A Worker that answers with an expression, or with the error that it throws. */
const answering = (imports, expression) => `${imports}
  export default { async fetch(request, bindings) {
    try { return Response.json(${expression}) } catch (error) { console.error(error); return new Response(error.code + ': ' + error.message) }
  } }`

it("runs the manual's example", async () => {
  expect(await (await start(EXAMPLE))()).toBe('Hi, 60 a minute')
})

it("does not start the manual's example with an invalid binding, and names it", async () => {
  const ask = await start(EXAMPLE, { bindings: { ...BINDINGS, LIMITS: { perMinute: 'many' } } })
  const { message } = await ask().catch((error) => error)
  expect(message + ask.output).toMatch(/limits\.perMinute.*LIMITS/s)
  expect(message + ask.output).not.toContain(TOKEN)
})

const SCHEMAS = {
  parameters:
    'parameters({ greeting: param.string(), limits: { perMinute: param.int() }, port: param.port(), apiToken: param.string() })',
  zod: 'z.object({ greeting: z.string(), limits: z.object({ perMinute: z.int() }), port: z.int(), apiToken: z.string() })',
}

describe.each([
  ['varve', 'loadConfig', '(await loadConfig(options)).values'],
  ['varve/read', 'readConfigSync', 'readConfigSync(options)'],
])('from %s, %s', (from, load, expression) => {
  it.each(Object.keys(SCHEMAS))('reads bindings at the top level and in a request, with %s', async (schema) => {
    const imports = `import { env as topBindings } from 'cloudflare:workers'
      import { ${load}, env, param, parameters } from '${from}'
      import * as z from 'zod'
      async function read(bindings) {
        const options = { schema: ${SCHEMAS[schema]}, strict: true, providers: [env({ env: bindings })] }
        const values = ${expression}
        console.log(values)
        return values
      }
      const top = await read(topBindings)`
    const ask = await start(answering(imports, '[top, await read(bindings)]'), {
      bindings: { ...BINDINGS, PORT: '80' },
    })
    const values = { greeting: 'Hi', limits: { perMinute: 60 }, port: 80, apiToken: TOKEN }
    expect(JSON.parse(await ask())).toEqual([values, values])
    await expect.poll(() => ask.output.match(/apiToken/g)?.length).toBe(2)
    expect(ask.output).not.toContain(TOKEN)
  })
})

it.each([
  ['a secret', 'apiToken: param.int()', /apiToken.*API_TOKEN/s],
  ['text', 'greeting: param.int()', /greeting.*GREETING/s],
  ['KV', 'cache: param.string()', /CACHE/],
])('names an invalid binding of %s in a request, and shows no secret', async (_, keys, message) => {
  const read = `readConfigSync({ schema: parameters({ ${keys} }), providers: [env({ env: bindings })] })`
  const ask = await start(answering("import { env, param, parameters, readConfigSync } from 'varve'", read))
  const answer = await ask()
  expect(answer).toMatch(message)
  await expect.poll(() => ask.output).toMatch(message)
  expect(answer + ask.output).not.toContain(TOKEN)
})

it('writes the script of public values', async () => {
  const imports = `import { env as topBindings } from 'cloudflare:workers'
    import { defineConfig, env } from 'varve'
    import { publicValues } from 'varve/web'
    import { publicScript } from 'varve/web/server'
    const definition = defineConfig(
      () => ({ defaults: { greeting: '', apiToken: '' }, providers: [env({ env: topBindings })] }),
      { public: ['greeting'] },
    )`
  const ask = await start(answering(imports, '[publicScript(definition, definition.readSync()), publicValues()]'))
  const [script, onServer] = JSON.parse(await ask())
  expect(onServer).toEqual({ greeting: 'Hi' })
  expect(runInNewContext(`${script}; JSON.stringify(__VARVE_PUBLIC__)`)).toBe('{"greeting":"Hi"}')
  expect(script).not.toContain(TOKEN)
})

it.each([
  ['varve', 'file'],
  ['varve/read', 'yamlFile'],
  ['varve/provider-file/json', 'jsonFile'],
])('says that a file source from %s needs Node, even an optional one', async (from, name) => {
  const ask = await start(answering(`import { ${name} } from '${from}'`, `${name}('a.json', { optional: true })`))
  expect(await ask()).toMatch(new RegExp(`^unsupported: .*${name}\\(\\) needs Node`, 's'))
})

it.each(['2024-09-23', '2026-04-01'])('parses text with nodejs_compat of %s', async (date) => {
  const imports = "import { fromText, loadConfig } from 'varve'"
  const load = "(await loadConfig({ providers: [fromText('a: 1', 'yaml')] })).values"
  const ask = await start(answering(imports, load), { compatibilityDate: date, compatibilityFlags: ['nodejs_compat'] })
  expect(await ask()).toBe('{"a":1}')
})
