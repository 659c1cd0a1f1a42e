import { rmSync, symlinkSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { put } from '../../../../tests/support/helpers.js'
import { type LspClient, uriOf } from '../../../../tests/support/lsp-client.js'
import { served } from '../../../../tests/support/lsp-project.js'

const documentOf = (text) => TextDocument.create('', '', 0, text)
const positionOf = (text, word) => Object.values(documentOf(text).positionAt(text.indexOf(word)))
const marked = (text, diagnostics) => diagnostics.map(({ range }) => documentOf(text).getText(range))
const applied = (text, { edit }) => TextDocument.applyEdits(documentOf(text), Object.values(edit.changes)[0])
const none = (diagnostics) => diagnostics.length === 0
const some = (diagnostics) => diagnostics.length > 0

describe('one definition', () => {
  // The entry that is written into each, and the key in it.
  const FORMATS = {
    'a.yaml': [(entry) => `\uFEFF{ note: "😀", ${entry} }\r\n`, 'port: 1', 'port'],
    'a.json': [(entry) => `\uFEFF{\r\n"note": "😀", ${entry}\r\n}\r\n`, '"port": 1', 'port'],
    'a.toml': [(entry) => `\uFEFFnote = "😀"\r\n${entry}\r\n`, 'port = 1', 'port'],
    'a.ini': [(entry) => `\uFEFF${entry}\r\nnote = 😀\r\n`, 'port = 1', 'port'],
    '.env': [(entry) => `\uFEFFAPP_NOTE=😀\r\n${entry}\r\n`, 'APP_PORT=1', 'APP_PORT'],
  } as const
  const TOP = 'port: 9\nhost: top\n'
  let at: (name?: string) => string
  let client: LspClient
  beforeAll(async () => {
    const server = await served({
      'varve.config.js': `import { defineConfig, dotenvFiles, file, param, parameters } from 'varve'
        console.log('${CANARY}'); console.error('${CANARY}')
        const schema = parameters({ port: param.port('Listening port'), host: param.string(), note: param.string(), apiToken: param.string() })
        export default defineConfig(() => ({ schema, defaults: { note: '', apiToken: '${CANARY}' }, providers: [
          ...['base.yaml', 'a.yaml', 'a.json', 'a.toml', 'a.ini'].map((name) => file(name, { optional: true })),
          dotenvFiles({ prefix: 'APP' }), file('top.yaml'),
        ] }), { profiles: ['dev', 'prod'] })`,
      'top.yaml': TOP,
      'other.yaml': 'port: [',
    })
    ;({ at, client } = server)
    return server.end
  })
  afterAll(() => expectNoCanary([client.messages, client.stderr]))

  it('leaves alone a file that it does not read', async () => {
    client.open(at('other.yaml'))
    client.open('untitled:one', 'port: [')
    for (const feature of ['hover', 'completion', 'definition', 'references', 'codeAction'])
      for (const file of [at('other.yaml'), 'untitled:one']) expect(await client.ask(feature, file, 0, 1)).toBeNull()
    expect(client.published.has(uriOf(at('other.yaml')))).toBe(false)
  })

  it.each(Object.keys(FORMATS))('serves %s, with a BOM, CRLF and emoji', async (name) => {
    const [around, entry, key] = FORMATS[name]
    const [file, text] = [at(name), around(entry)]
    put(file, text)
    try {
      client.open(file)
      const dead = await client.diagnostics(file, some)
      expect(dead).toMatchObject([{ severity: 4, tags: [1], source: 'varve' }])
      expect(marked(text, dead)).toEqual([entry])
      const ask = (feature) => client.ask(feature, file, ...positionOf(text, key))
      expect((await ask('hover')).contents.value).toMatch(/Listening port.*top\.yaml/s)
      expect(await ask('definition')).toMatchObject([{ uri: uriOf(at('top.yaml')), range: { start: { line: 0 } } }])
      expect((await ask('references')).map(({ uri }) => uri).sort()).toEqual([file, at('top.yaml')].map(uriOf))
      const fixed = applied(text, (await ask('codeAction'))[0])
      expect(fixed).not.toContain(key)
      client.change(file, fixed)
      expect(await client.diagnostics(file)).toEqual([])

      const misspelled = text.replace(key, `${key}${key.at(-1)}`)
      client.change(file, misspelled)
      expect(await client.diagnostics(file)).toHaveLength(1)
      expect(applied(misspelled, (await ask('codeAction'))[0])).toBe(text)
      const [line, character] = positionOf(text, key)
      const items = await client.ask('completion', file, line, character + 1)
      expect(items.map(({ label }) => label.toLowerCase()).join()).toContain('host')
    } finally {
      client.close(file)
      rmSync(file)
    }
    await client.diagnostics(file, none)
  })

  it('is calm while a file does not parse, and follows the disk', async () => {
    const [base, top] = [at('base.yaml'), at('top.yaml')]
    put(base, 'host: base\n')
    client.open(top)
    const dead = await client.diagnostics(base, some)
    expect(marked('host: base\n', dead)).toEqual(['host: base'])

    client.change(top, `${TOP}apiToken: "${CANARY}\nno`)
    expect(await client.diagnostics(top)).toMatchObject([{ severity: 1 }])
    expect((await client.ask('hover', top, 0, 1)).contents.value).toContain('top.yaml:1')
    expect(await client.diagnostics(base)).toEqual(dead)

    client.change(top, `port: 9\napiToken: ${CANARY}\n`)
    await client.diagnostics(base, none)
    expect((await client.ask('hover', top, 1, 1)).contents.value).toContain('redacted')
    client.close(top)
    await client.diagnostics(base, some)
    rmSync(base)
    await client.diagnostics(base, none)
  })

  it('publishes no answer for a version that it was not made from', async () => {
    const top = at('top.yaml')
    client.open(top)
    await client.diagnostics(top)
    const first = client.messages.length
    for (let version = 2; version <= 41; version++) {
      client.change(top, version % 2 ? TOP : 'port: many\nhost: top\n')
      if (version % 3 === 0) await client.diagnostics(top)
      else await client.ask('hover', top, 0, 1)
    }
    await client.diagnostics(top)
    const sent = client.messages.slice(first).flatMap(({ params }) => (params?.uri === uriOf(top) ? params : []))
    expect(sent.map(({ diagnostics }) => diagnostics.length)).toEqual(sent.map(({ version }) => 1 - (version % 2)))
    expect(sent.map(({ version }) => version)).toEqual(sent.map(({ version }) => version).sort((a, b) => a - b))
    client.close(top)
  })

  it('publishes under the URI that a file was opened with', async () => {
    symlinkSync(at(), at('link'))
    const uri = uriOf(at('link/top.yaml')).replace('top', '%74op')
    client.open(uri, 'port: many\nhost: top\n')
    expect(marked('port: many', await client.diagnostics(uri, some))).toEqual(['many'])
    client.close(uri)
    await client.diagnostics(uri, none)
  })
})

describe('a monorepo', () => {
  const definition = (keys, base) => `import { defineConfig, file, param, parameters } from 'varve'
    const schema = parameters({ ${keys.map((key) => `${key}: param.string('${key} of ${keys.length}')`)} })
    export default defineConfig(() => ({ schema, providers: [file('${base}'), file('own.yaml')] }), { profiles: ['a', 'b'] })`
  const BASE = 'host: a\nname: b\ncolor: c\n'

  it('merges the definitions that read a file, as they come and go', async ({ onTestFinished }) => {
    const { at, client, end } = await served({
      'api/base.yaml': BASE,
      'api/varve.config.js': definition(['host', 'name', 'color'], 'base.yaml'),
      'api/own.yaml': 'host: x\nname: y\n',
      'own.yaml': 'host: z\ncolors: z\nsize: z\n',
    })
    onTestFinished(end)
    symlinkSync('api', at('link'))
    const base = at('api/base.yaml')
    client.open(base)
    expect(marked(BASE, await client.diagnostics(base, some))).toEqual(['host: a', 'name: b'])

    put(at('varve.config.js'), 'export default (')
    await client.diagnostics(base, none)

    put(at('varve.config.js'), definition(['host', 'name', 'colors', 'size'], 'link/base.yaml'))
    const merged = await client.diagnostics(base, (found) => found.some(({ severity }) => severity < 4))
    expect(marked(BASE, merged)).toEqual(['host: a', 'color'])
    expect(merged[1].message).toMatch(/\(under varve.config.js\)$/)
    expect(await client.ask('codeAction', base, 0, 1)).toHaveLength(1)
    for (const line of [1, 2]) expect(await client.ask('codeAction', base, line, 1)).toEqual([])
    expect((await client.ask('hover', base, 0, 1)).contents.value).toMatch(/api\/varve.*of 3.*`varve.*of 4/s)
    expect(await client.ask('references', base, 0, 1)).toHaveLength(3)

    rmSync(at('varve.config.js'))
    const alone = await client.diagnostics(base, (found) => found.every(({ severity }) => severity === 4))
    expect(marked(BASE, alone)).toEqual(['host: a', 'name: b'])
  })
})

it('marks and corrects a misspelled variable with no prefix', async ({ onTestFinished }) => {
  const text = 'DB_HSOT=db.internal\n'
  const { at, client, end } = await served({
    'varve.config.js': `import { defineConfig, dotenvFiles } from 'varve'
      export default defineConfig(() => ({ defaults: { db: { host: '' } }, strict: true, providers: [dotenvFiles()] }))`,
    '.env': text,
  })
  onTestFinished(end)
  client.open(at('.env'))
  expect(marked(text, await client.diagnostics(at('.env'), some))).toEqual(['DB_HSOT'])
  expect(applied(text, (await client.ask('codeAction', at('.env'), 0, 1))[0])).toBe('DB_HOST=db.internal\n')
})
