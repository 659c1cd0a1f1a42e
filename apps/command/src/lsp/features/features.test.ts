import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { completionsAt, definitionsAt, hoverAt, rangesOf, referencesAt, renameFor } from './index.js'

const FILE = resolve('/project/app')
const OTHER = resolve('/project/local.yaml')
const key = (name, facts = {}) => ({
  path: name.split('.'),
  name,
  isSection: false,
  isDeclared: true,
  spellings: [],
  outcomes: [],
  ...facts,
})
const KEYS = [
  key('debug', { type: 'boolean' }),
  key('tags', { type: 'string[]' }),
  key('http', { isSection: true }),
  key('http.port', { type: 'port', summary: 'Where to listen' }),
  key('http.logLevel', { choices: ['info', 'no'] }),
  key('typo', { isDeclared: false }),
]
const VARIABLES = { debug: 'APP_DEBUG', 'http.port': 'APP_HTTP_PORT', 'http.logLevel': 'APP_HTTP_LOG_LEVEL' }

/** In a text, `‸` is the cursor, and `«` and `»` are around a problem's place. */
function open(format, marked, index = {}, file = {}) {
  const document = TextDocument.create('file:///app', format, 1, marked.replace(/[‸«»]/g, ''))
  const at = (mark) => {
    const lines = marked
      .slice(0, marked.indexOf(mark))
      .replace(/[‸«»\uFEFF]/g, '')
      .split('\n')
    return { line: lines.length, column: lines.at(-1).length + 1 }
  }
  const subject = {
    document,
    file: { path: FILE, format, mountedAt: [], variables: VARIABLES, ...file },
    index: { delimiter: '.', keys: KEYS, entries: [], imports: [], ...index },
  }
  const place = { file: FILE, range: { start: at('«'), end: at('»') } }
  return { subject, document, place, position: document.positionAt(marked.indexOf('‸')) }
}
const placeAt = (file, line) => ({ file, range: { start: { line, column: 1 }, end: { line, column: 30 } } })

describe('hover', () => {
  const hover = async (...given) => {
    const { subject, position } = open(...given)
    return (await hoverAt(subject, position))?.contents.value
  }

  test.each([
    ['yaml', 'http:\n  po‸rt: 1', 'http.port'],
    ['yaml', '\uFEFFhttp: &a !!map\r\n  "port": ‸1\r\n', 'http.port'],
    ['yaml', 'a: [\nhttp: ]\nhttp: { x: "😀}", port: ‸1', 'http.port'],
    ['yaml', 'HTTP:\n  log_level:\n    in‸fo', 'http.logLevel'],
    ['yaml', 'tags:\n- a\n- ‸b', 'tags'],
    ['yaml', 'http.po‸rt: 1', 'http.port'],
    ['yaml', 'note: |\n  de‸bug: 1', undefined],
    ['yaml', 'http:\n  # po‸rt\n  port: 1', undefined],
    ['yaml', 'http:\n  pr‸ot: 1', undefined],
    ['json', '{ /* } */ "http": { "a": \n "po‸rt": ', 'http.port'],
    ['json5', "{ http: { 'port': ‸0x1 } }", 'http.port'],
    ['toml', 'a = """\n[b]\n"""\nht‸tp.port = 1', 'http'],
    ['toml', '[http]\nport = ‸', undefined],
    ['toml', 'http = { "port" = ‸1 }', 'http.port'],
    ['toml', '[[tags]]\na = 1\n[[tags]]\n‸a = 1', 'tags'],
    ['ini', '[http]\r\nlog level: ‸a', 'http.logLevel'],
    ['properties', 'a=b\\\n  c\nhttp.port ‸1', 'http.port'],
    ['hcl', 'a = <<E\n}\nE\nhttp {\n  port = ‸1', 'http.port'],
    ['dotenv', 'export APP__HTTP__‸PORT=1', 'http.port'],
    ['dotenv', 'A="\nAPP_‸DEBUG=1\n"', undefined],
    ['module', 'de‸bug: 1', undefined],
  ])('in %s %j finds %s', async (format, text, name) => {
    expect((await hover(format, text))?.split('`')[1]).toBe(name)
  })

  test('finds a key under a mount, and one that only the index can name', async () => {
    expect(await hover('yaml', '‸port: 1', {}, { mountedAt: ['http'] })).toContain('http.port')
    const entries = [{ place: placeAt(FILE, 9), written: ['PORT'], keys: ['http.port'], overriddenBy: [] }]
    expect(await hover('dotenv', '‸PORT=1', { entries })).toContain('http.port')
  })

  test('shows the facts as text, and nothing of the document', async () => {
    const facts = {
      type: 'a | b',
      summary: '# [x](http://y) <b>\n\n`z`',
      default: '`1`',
      deprecated: true,
      spellings: ['A', '--a'],
      outcomes: [
        { profile: '*dev*', shown: `${'x'.repeat(90)}\n# y`, source: 'app.yaml:1:4' },
        { profile: 'prod', shown: undefined, source: undefined },
      ],
    }
    expect((await hover('yaml', 'a: can‸ary', { keys: [key('a', facts)] })).split('\n\n')).toEqual([
      '`a` · `a | b` · **deprecated**',
      '\\# \\[x\\](http\\://y) \\<b\\> \\`z\\`',
      'Default: `` `1` ``',
      'Set with: `A`, `--a`',
      `- \\*dev\\*: \`${'x'.repeat(90)}\\u000a# y\` from \`app.yaml:1:4\`\n- prod: not set`,
    ])
  })
})

describe('completion', () => {
  test.each([
    ['yaml', '‸', ['debug: ', 'tags: ', 'http:']],
    ['yaml', '\uFEFFhttp:\r\n  port: 1\r\n  lo‸\r\n', ['logLevel: ']],
    ['yaml', 'http:\n  ‸\n  log_level: a', ['port: ']],
    ['yaml', 'http:\n  p‸o: 1', ['port', 'logLevel']],
    ['yaml', 'http: { port: 1, ‸ }', ['logLevel: ']],
    ['yaml', 'http:\n  logLevel: ‸', ['info', '"no"']],
    ['yaml', 'debug: t‸ # why', ['true', 'false']],
    ['yaml', 'debug: # ‸', []],
    ['yaml', 'debug:‸', []],
    ['yaml', 'http:\n  # ‸', []],
    ['yaml', 'a: |\n  ‸', []],
    ['json', '{ "http": { "‸" } }', ['"port": ', '"logLevel": ']],
    ['json', '{ "http": { "lo‸, "port": 1 } }', ['"logLevel": ']],
    ['json', '{ "http": { "logLevel": "‸" } }', ['"info"', '"no"']],
    ['json', '{ "debug": ‸\n "tags": [] }', ['true', 'false']],
    ['json', '{ /* ‸ */ }', []],
    ['json', '{ // ‸', []],
    ['json', '{}\n‸', []],
    ['json5', '{ http: { ‸', ['port: ', 'logLevel: ']],
    ['json5', "{ http: { 'p‸' } }", ["'port': ", "'logLevel': "]],
    ['toml', '‸', ['debug = ', 'tags = ', '[http]']],
    ['toml', '‸\ndebug = true', ['tags = ', 'http.']],
    ['toml', '[‸]', ['http']],
    ['toml', 'http.‸', ['port = ', 'logLevel = ']],
    ['toml', 'http = { port = 1, ‸ }', ['logLevel = ']],
    ['toml', '[http]\nlogLevel = ‸', ['"info"', '"no"']],
    ['toml', 'debug = true # ‸', []],
    ['ini', '[http]\nport = 1\n‸', ['logLevel = ']],
    ['ini', '‸\ndebug = 1', ['tags = ']],
    ['ini', '[h‸', ['http']],
    ['ini', 'debug = ‸', ['true', 'false']],
    ['ini', 'debug = true ; ‸', []],
    ['properties', 'debug=1\nhttp.‸', ['tags=', 'http.port=', 'http.logLevel=']],
    ['properties', '! ‸', []],
    ['hcl', 'http {\n  ‸\n  port = 1\n}', ['logLevel = ']],
    ['hcl', 'debug = ‸', ['true', 'false']],
    ['hcl', 'debug = # ‸', []],
    ['dotenv', 'APP__DEBUG=1\nexport A‸', ['APP_HTTP_PORT=', 'APP_HTTP_LOG_LEVEL=']],
    ['dotenv', 'APP_HTTP_LOG_LEVEL=‸', ['info', 'no']],
    ['dotenv', 'APP_DEBUG= # ‸', []],
  ])('in %s %j offers %j', async (format, text, texts) => {
    const { subject, position } = open(format, text)
    expect((await completionsAt(subject, position)).map((item) => item.textEdit.newText)).toEqual(texts)
  })

  test.each([
    ['json', '\uFEFF{ "😀": 1, "http": { "p‸o" } }', '\uFEFF{ "😀": 1, "http": { "port":  } }'],
    ['json', '{ "http": { "‸ } }', '{ "http": { "port":  } }'],
    ['properties', 'http.p‸=1', 'http.port=1'],
    ['yaml', 'http:\r\n  ‸\r\n', 'http:\r\n  port: \r\n'],
  ])('in %s %j replaces what has been typed', async (format, text, edited) => {
    const { subject, position, document } = open(format, text)
    const item = (await completionsAt(subject, position)).find(({ label }) => label.endsWith('port'))
    expect(item).toMatchObject({ detail: 'port', documentation: { value: 'Where to listen' } })
    expect(TextDocument.applyEdits(document, [item.textEdit])).toBe(edited)
  })
})

describe('navigation', () => {
  const [here, there] = [placeAt(FILE, 2), placeAt(OTHER, 5)]
  const entries = [
    { place: here, written: ['http', 'port'], keys: ['http.port'], overriddenBy: [there] },
    { place: there, written: ['HTTP', 'port'], keys: ['http.port'], overriddenBy: [] },
    { place: placeAt(OTHER, 6), written: ['debug'], keys: ['debug'], overriddenBy: [] },
  ]

  test.each(['\n\nhttp:\n  ‸port: 1', 'ht‸tp:\n  port: 1'])('finds the entries for %j', async (text) => {
    const { subject, position } = open('yaml', text, { entries })
    expect(await definitionsAt(subject, position)).toEqual([there])
    expect(await referencesAt(subject, position)).toEqual([here, there])
  })

  test.each([
    '$import:\n  - new.yaml\n  - "loc‸al.yaml"',
    '$import:\n  - { path: local.yaml, opt‸ional: true }',
    '$import:\n  - { package: ‸pack/a.yaml }',
  ])('finds the file of the import in %j', async (text) => {
    const imports = [{ place: placeAt(FILE, 2), target: OTHER }]
    const { subject, position } = open('yaml', text, { imports })
    expect(await definitionsAt(subject, position)).toMatchObject([{ file: OTHER }])
  })
})

describe('ranges', () => {
  test.each([
    ['yaml', 'a:\n  "b": &x !!str «1» # c', '"b": &x !!str 1'],
    ['yaml', '\uFEFFa: «|\r\n  😀\r\n\r\n  b»\r\nc: 1', 'a: |\r\n  😀\r\n\r\n  b'],
    ['yaml', 'a:\n«- b: 1\n- c»\nd: 1', 'a:\n- b: 1\n- c'],
    ['yaml', 'a:\n  «b: 1»', 'a:\n  b: 1'],
    ['yaml', 'a:«»\nb: 1', 'a:'],
    ['json', '{"😀":1,"a":«[\n1]»}', '"a":[\n1]'],
    ['toml', '[a]\nb.c = «[\n1, # ]\n]» # d', 'b.c = [\n1, # ]\n]'],
    ['ini', '[a]\nb = «1\n  2»\nc = 1', 'b = 1\n  2'],
    ['ini', 'a[] = «1\na[] = 2»', 'a[] = 1\na[] = 2'],
    ['properties', 'a.b = «1\\\n  2»', 'a.b = 1\\\n  2'],
    ['hcl', 'a {\n b = «<<E\nx\nE»\n}', 'b = <<E\nx\nE'],
    ['dotenv', 'export A=«"1\n2"» # c', 'export A="1\n2"'],
  ])('in %s %j dims %j', async (format, text, dimmed) => {
    const { subject, place, document } = open(format, text)
    const ranges = await rangesOf(subject, [
      { kind: 'dead', place },
      { kind: 'error', place },
    ])
    expect(ranges.map((range) => document.getText(range))).toEqual([dimmed, /«(.*)»/s.exec(text)[1]])
  })

  test.each([
    ['yaml', 'odd:\n  «b: 1»', 'odd'],
    ['json', '{ "odd": «1» }', '"odd"'],
    ['ini', '«[odd]»\nb = 1', 'odd'],
    ['dotenv', 'export ODD=«1»', 'ODD'],
  ])('in %s %j marks the unknown key %s', async (format, text, marked) => {
    const { subject, place, document } = open(format, text)
    const [range] = await rangesOf(subject, [{ code: 'unknown_key', kind: 'warning', place }])
    expect(document.getText(range)).toBe(marked)
  })
})

describe('rename', () => {
  test.each([
    ['yaml', "'prot': «1»", 'prot', 'port', "'port': 1"],
    ['yaml', 'htp:\n  «htp: 1»', 'htp', 'http', 'http:\n  htp: 1'],
    ['yaml', 'log_levl: «1»', 'log_levl', 'logLevel', 'log_level: 1'],
    ['yaml', 'nu: «1»', 'nu', 'no', '"no": 1'],
    ['yaml', 'Port: 2\nprot: «1»', 'prot', 'port', undefined],
    ['yaml', 'other: «1»', 'prot', 'port', undefined],
    ['json', '{ "http.prot": «1» }', 'http.prot', 'http.port', '{ "http.port": 1 }'],
    ['json', '{ "a.port": 1, "a": { "prot": «1» } }', 'prot', 'port', undefined],
    ['json', '{ "http.prot": «1» }', 'prot', 'port', '{ "http.port": 1 }'],
    ['yaml', '? port\n: 2\nprot: «1»', 'prot', 'port', undefined],
    ['toml', '«[Htp]»\nport = 1', 'Htp', 'http', '[Http]\nport = 1'],
    ['toml', 'http.a = 1\nhtp.port = «1»', 'htp', 'http', 'http.a = 1\nhttp.port = 1'],
    ['toml', 'htp.port = «1»\n[http]', 'htp', 'http', undefined],
    ['toml', 'http.a = 1\n«[htp]»', 'htp', 'http', undefined],
    ['toml', '«[[tgs]]»\n[[tgs]]', 'tgs', 'tags', undefined],
    ['ini', '[http]\n«[htp]»', 'htp', 'http', undefined],
    ['properties', 'http.a=1\nhtp.port=«1»', 'htp', 'http', 'http.a=1\nhttp.port=1'],
    ['properties', 'http.port=1\nhtp.port=«1»', 'htp', 'http', undefined],
    ['hcl', 'htp "a" «{\n}»', 'htp', 'http', 'http "a" {\n}'],
    ['dotenv', 'export APP_DEBG=«1»', 'APP_DEBG', 'APP_DEBUG', 'export APP_DEBUG=1'],
    ['dotenv', 'APP__DEBUG=1\nAPP_DEBG=«1»', 'APP_DEBG', 'APP_DEBUG', undefined],
  ])('in %s %j of %s to %s gives %j', async (format, text, from, to, edited) => {
    const { subject, place, document } = open(format, text)
    const edit = await renameFor(subject, { place, rename: { from, to } })
    expect(edit && TextDocument.applyEdits(document, [edit])).toBe(edited)
  })
})
