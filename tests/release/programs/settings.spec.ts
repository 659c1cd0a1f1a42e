// An application's own tests. Jest runs them in a realm apart from Node's built-in modules.
import { existsSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ConfigError, loadConfig, loadConfigSync, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { file } from '@varve/provider-file'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { moduleFile } from '@varve/provider-file/module'
import { nodeConfig } from '@varve/provider-file/node-config'
import { yaml, yamlFile } from '@varve/provider-file/yaml'
import { sops } from '@varve/provider-sops'
import { param, parameters } from '@varve/schema'
import { checkFormat, checkProvider } from '@varve/testkit'
import { jsonSchema } from '@varve/validator-ajv'
import { z } from 'zod'

const schema = z.object({ http: z.object({ port: z.number(), host: z.string().default('localhost') }) })

function stored(name: string, text: string | Buffer): string {
  const path = join(mkdtempSync(join(__dirname, 'files-')), name)
  writeFileSync(path, text)
  return path
}

const entryPoints: string[] = JSON.parse(readFileSync(join(__dirname, 'entry-points.json'), 'utf8'))

test.each(entryPoints)('loads %s', (name) => {
  expect(Object.keys(require(name)).length).toBeGreaterThan(0)
})

test.each([
  ['app.json', '{ "http": { "port": 80 } }\n'],
  ['app.json5', '{ http: { port: 80 } } // kept\n'],
  ['app.yaml', 'http:\n  port: 80 # kept\n'],
  ['app.toml', '[http]\nport = 80 # kept\n'],
  ['app.ini', '; kept\n[http]\nport = 80\n'],
  ['app.properties', '# kept\nhttp.port=80\n'],
  ['app.hcl', 'http {\n  port = 80 # kept\n}\n'],
  ['.env', '# kept\nHTTP__PORT=80\n'],
])('loads and saves %s', async (name, text) => {
  const path = stored(name, text)
  const settings = file(path)
  const config = await loadConfig({ schema, providers: [settings] })
  const port: number = config.get('http.port')
  expect(port).toBe(80)
  expect(config.values).toStrictEqual({ http: { port: 80, host: 'localhost' } })
  await config.save(settings, { 'http.port': 81 })
  expect(readFileSync(path, 'utf8')).toBe(text.replace('80', '81'))
})

test("reads the test's own copy of process.env", () => {
  process.env.SPEC__HTTP__PORT = '82'
  expect(loadConfigSync({ schema, providers: [env({ prefix: 'SPEC' })] }).get('http.port')).toBe(82)
})

test('tells a missing file from one that cannot be read', async () => {
  expect((await loadConfig({ providers: [file('absent.yaml', { optional: true })] })).values).toEqual({})
  const missing = loadConfig({ providers: [file('absent.yaml')] })
  await expect(missing).rejects.toBeInstanceOf(ConfigError)
  await expect(missing).rejects.toMatchObject({ code: 'file_not_found' })
})

test("populates the test's own copy of process.env", () => {
  loadConfigSync({ providers: [dotenvFiles({ dir: dirname(stored('.env', 'SPEC_NAME=a')), populate: true })] })
  expect(process.env.SPEC_NAME).toBe('a')
})

test.each([
  ['app.cjs', 'module.exports = { http: { port: 80 } }'],
  ['app.mjs', 'export default { http: { port: 80 } }'],
])('runs %s', (name, text) => {
  expect(loadConfigSync({ schema, providers: [moduleFile(stored(name, text))] }).get('http.port')).toBe(80)
})

test("reads a node-config folder, whose script sees the test's variables", () => {
  process.env.SPEC_HOST = 'h'
  const script =
    'module.exports = ({ defer }) => ({ host: process.env.SPEC_HOST, url: defer((all) => "//" + all.host) })'
  const dir = dirname(stored('default.cjs', script))
  writeFileSync(join(dir, 'test.json'), '{ port: 1 }')
  expect(loadConfigSync({ providers: [nodeConfig({ dir })] }).values).toEqual({ host: 'h', url: '//h', port: 1 })
})

test('copies a section', () => {
  const config = loadConfigSync({ defaults: structuredClone({ job: { since: new Date(0) } }), providers: [] })
  config.copy('job').since.setTime(1)
  expect(config.get('job.since')).toEqual(new Date(0))
})

test('decodes UTF-16', () => {
  const path = stored('app.yaml', Buffer.from('\ufeffname: é', 'utf16le'))
  expect(loadConfigSync({ providers: [yamlFile(path)] }).values).toEqual({ name: 'é' })
})

test('follows a file, and lets Jest exit once it is closed', async () => {
  const path = stored('app.yaml', 'port: 1')
  const config = await loadConfig({ defaults: { port: 0 }, providers: [file(path)], watch: true })
  await new Promise((changed) => {
    config.onChange('port', changed)
    writeFileSync(path, 'port: 22')
  })
  await config.close()
  expect(config.get('port')).toBe(22)
})

test('validates with a JSON Schema document', () => {
  const document = { type: 'object', properties: { url: { type: 'string', format: 'uri' } } }
  const load = (url: string) => loadConfigSync({ schema: jsonSchema(document), providers: [memory({ url })] })
  expect(load('https://example.com').values).toEqual({ url: 'https://example.com' })
  expect(() => load('no address')).toThrow(ConfigError)
})

test('runs the test kit', async () => {
  await checkProvider((values) => ({ provider: { name: 'fixed', load: () => values } }))
  await checkFormat(yaml)
})

describe("values from Node's realm", () => {
  test('a date declares its type, and is read as one', () => {
    const defaults = structuredClone({ job: { since: new Date(0), until: new Date(1) } })
    const config = loadConfigSync({ defaults, providers: [memory({ job: { since: '2026-01-31' } })] })
    expect(config.get('job.since')).toEqual(new Date('2026-01-31'))
    expect(config.date('job.until')).toEqual(new Date(1))
  })

  test('an equal date is no change', () => {
    const config = loadConfigSync({ defaults: { since: new Date(0) }, providers: [] })
    const before = config.values
    config.set('since', structuredClone(new Date(0)))
    expect(config.values).toBe(before)
  })

  test('a date is saved', async () => {
    const path = stored('app.toml', 'since = 2020-01-01T00:00:00Z\n')
    const settings = file(path)
    const config = await loadConfig({ defaults: { since: new Date(0) }, providers: [settings] })
    await config.save(settings, { since: structuredClone(new Date('2026-01-31')) })
    expect(readFileSync(path, 'utf8')).toMatch(/^since = "?2026-01-31T00:00:00/)
  })

  test('a set overrides a set, and its secrets are hidden', () => {
    const urls = structuredClone(new Set(['postgres://app:hunter2@db']))
    const config = loadConfigSync({ defaults: { urls: new Set<string>() }, providers: [memory({ urls })] })
    expect(config.get('urls')).toBe(urls)
    expect(config.explain('urls').value).toEqual([expect.not.stringContaining('hunter2')])
  })

  test("a converter's error gives its message alone", () => {
    const declared = parameters({ home: param.string().convert((text) => new URL(text)) })
    expect(() => loadConfigSync({ schema: declared, providers: [memory({ home: '?' })] })).toThrow('home: Invalid URL')
  })
})

const withAge = existsSync(join(__dirname, 'age.txt')) ? test : test.skip

withAge('decrypts a SOPS file', async () => {
  const keys = { SOPS_AGE_KEY_FILE: join(__dirname, 'age.txt'), HOME: __dirname }
  const config = await loadConfig({ schema, providers: [sops(file(join(__dirname, 'secrets.yaml')), { env: keys })] })
  expect(config.get('http.port')).toBe(83)
})
