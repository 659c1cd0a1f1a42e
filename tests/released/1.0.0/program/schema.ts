import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { test } from 'node:test'
import { loadConfigSync, memory } from '@varve/core'
import { env } from '@varve/provider-env'
import { dotenv } from '@varve/provider-file/dotenv'
import { toml } from '@varve/provider-file/toml'
import { yaml, yamlFile } from '@varve/provider-file/yaml'
import {
  type Bounds,
  editorSchema,
  envExample,
  type GenerateOptions,
  type MarkdownOptions,
  markdownReference,
  type Param,
  param,
  parameters,
  type SampleOptions,
  type Section,
  sampleFile,
  type Values,
} from '@varve/schema'
import { toPlain } from '@varve/tree'
import { folder } from './support/folder.js'
import { sameType } from './support/same-type.js'

function load<S extends Section>(section: S, values: object) {
  return loadConfigSync({ schema: parameters(section), providers: [memory(values)], onWarning() {} })
}

const bounds: Bounds = { min: 1, max: 9 }
const KINDS: [kind: string, section: Section, text: string, value: unknown, bad: unknown][] = [
  ['text', { it: param.string('Text') }, '007', '007', { a: 1 }],
  ['an integer', { it: param.int('Count', bounds) }, '9', 9, 10],
  ['a number', { it: param.number('Ratio', bounds) }, '1.5', 1.5, 0.5],
  ['a boolean', { it: param.boolean('Switch') }, 'on', true, 'perhaps'],
  ['a port', { it: param.port('Port') }, '80', 80, 65_536],
  ['a URL', { it: param.url('Site') }, 'https://example.com', 'https://example.com', 'example'],
  ['a choice', { it: param.enum('Mode', ['fast', 'safe']) }, 'fast', 'fast', 'slow'],
  ['a duration', { it: param.duration('Wait') }, '2s', 2000, 'soon'],
  ['a size', { it: param.bytes('Size') }, '1KiB', 1024, 'large'],
  ['a list of text', { it: param.list() }, 'a,b', ['a', 'b'], { a: 1 }],
  ['a list of items', { it: param.list('Ports', param.port()) }, '1,2', [1, 2], 'x'],
  ['a map of text', { it: param.map() }, 'a=x', { a: 'x' }, ['x']],
  ['a map of items', { it: param.map('Caps', param.int()) }, 'a=1', { a: 1 }, 'a=x'],
]

for (const [kind, section, text, value, bad] of KINDS) {
  test(`a parameter takes ${kind}, and refuses what is not`, () => {
    assert.deepEqual(load(section, { it: text }).values, { it: value })
    assert.throws(() => load(section, { it: bad }), { name: 'ConfigError' })
    assert.throws(() => load(section, {}), { code: 'missing' })
  })
}

test('a relative path starts at the file that set it', () => {
  const at = folder({ 'app.yaml': 'data: store' })
  const config = loadConfigSync({
    schema: parameters({ data: param.path('Data') }),
    providers: [yamlFile(at('app.yaml'))],
  })
  assert.equal(config.get('data'), at('store'))
})

test('the methods of a parameter shape its value, its type and its warnings', () => {
  const wait: Param<number, number | string> = param.duration().default('2s')
  const section = {
    wait,
    mode: param.enum('Mode', ['fast', 'safe']).default('safe').quiet(),
    note: param.string().optional(),
    site: param.string().named('Public Name'),
    pin: param.string().sensitive(),
    size: param.string().convert((text) => text.length),
    old: param.int().deprecated('use size').optional(),
  }
  sameType<Values<typeof section>['mode'], 'fast' | 'safe'>(true)
  sameType<Values<typeof section>['note'], string | undefined>(true)
  sameType<NonNullable<typeof section.size.types>['value'], number>(true)
  sameType<NonNullable<typeof section.note.types>['optional'], true>(true)

  const pin = randomUUID()
  const config = load(section, { public_name: 'shop', pin, size: 'four', old: 1 })
  assert.deepEqual(config.values, { wait: 2000, mode: 'safe', site: 'shop', pin, size: 4, old: 1 })
  assert.equal(config.explain('pin').value, '[redacted]')
  assert.deepEqual(config.warnings.map(({ code, path }) => `${code} ${path}`).sort(), [
    'default_used wait',
    'deprecated old',
  ])
})

const schema = parameters({
  db: { port: param.port('Where it listens').default(5432), host: param.string(), pin: param.string().default('hush') },
})
const generating: GenerateOptions = { defaults: { db: { host: 'inside' } }, secrets: ['db/pin'], delimiter: '/' }

test('a sample has the defaults that are not secret', () => {
  const options: SampleOptions = { ...generating, format: 'toml' }
  const values = { db: { port: 5432, host: 'inside' } }
  assert.deepEqual(toPlain(toml.parse(sampleFile(schema, options), 'sample')), values)
  assert.deepEqual(toPlain(yaml.parse(sampleFile(schema, { ...generating, format: 'yaml' }), 'sample')), values)
  assert.ok(sampleFile(schema).includes('Where it listens'))
})

test('an example of variables leaves the required ones to fill in', () => {
  assert.match(envExample(schema), /^DB__HOST=$/m)
  const example = envExample(schema, { ...generating, prefix: 'APP', separator: '_' })
  assert.match(example, /^# APP_DB_PORT=5432$/m)
  assert.deepEqual([toPlain(dotenv.parse(example, 'example')), example.includes('hush')], [{}, false])
})

test('a reference says how to set each key', () => {
  const options: MarkdownOptions = { ...generating, providers: [env({ prefix: 'APP' })] }
  assert.match(markdownReference(schema, options), /db\/port.*5432.*APP__DB__PORT.*Where it listens/)
  assert.match(markdownReference(schema), /DB__PORT/)
})

test('a schema for editors requires nothing, and has no secret default', () => {
  const text = JSON.stringify(editorSchema(schema, generating))
  assert.deepEqual(
    ['5432', '"required"', 'hush'].map((part) => text.includes(part)),
    [true, false, false],
  )
  assert.equal(editorSchema(schema).type, 'object')
})
