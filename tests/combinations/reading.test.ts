import { rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { z } from 'zod'
import { put, ROOT, scratch } from '../support/helpers.js'
import { PASSWORD, PIN } from './sources.js'

// As Node loads them, where each of the two is a build of its own.
const require = createRequire(ROOT)
const [full, read] = [require('varve'), require('varve/read')]

const VALUES = {
  host: ['h', '', '007', '${HOST_NAME}', PASSWORD],
  port: ['80', '8080', '80', '8o', '70000'],
  password: [PASSWORD, PASSWORD, ''],
  'db.url': ['postgres://h/d', `postgres://u:${encodeURIComponent(PASSWORD)}@h/d`],
  'db.pin': [PIN],
  'db.ssl': ['true', 'no', 'true', PIN],
  'db.pasword': [PIN],
}

const SCHEMAS = {
  none: () => ({ secrets: ['db.pin'] }),
  defaults: () => ({
    defaults: { host: 'd', port: 1, password: '', db: { url: '', pin: '', ssl: false } },
    secrets: ['db.pin'],
  }),
  parameters: ({ param, parameters }) => ({
    schema: parameters({
      host: param.string('Host').default('d'),
      port: param.port('Port'),
      password: param.string('Password').optional(),
      db: {
        url: param.string('Address').optional(),
        pin: param.string('Pin').sensitive().optional(),
        ssl: param.boolean('TLS').default(false),
      },
    }),
  }),
  zod: () => ({
    schema: z.object({
      host: z.string().default('d'),
      port: z.union([z.number().max(65535), z.literal('auto')]).optional(),
      password: z.string().optional(),
      db: z
        .object({ url: z.url(), pin: z.string().meta({ writeOnly: true }), ssl: z.boolean() })
        .partial()
        .optional(),
    }),
  }),
}

const quoted = JSON.stringify
const variable = (path) => path.replace('.', '__').toUpperCase()

function nested(entries) {
  const data = {}
  for (const [path, value] of entries) {
    const [top, key] = path.split('.')
    data[top] = key ? { ...data[top], [key]: value } : value
  }
  return data
}

function inFile(name, print, create) {
  return (at, entries, damage) => {
    put(at(name), print(entries) + damage)
    return (entry) => create(entry, at(name), at())
  }
}

const lines = (line) => (entries) => entries.map(line).join('\n')

/** Each stores some entries, and gives a way to make their provider from either entry point. */
const SOURCES = {
  json: inFile(
    'a.json',
    (entries) => quoted(nested(entries)),
    ({ jsonFile }, path) => jsonFile(path),
  ),
  yaml: inFile(
    'a.yaml',
    lines(([path, value]) => `${path}: ${quoted(value)}`),
    ({ yamlFile }, path) => yamlFile(path),
  ),
  anchors: inFile(
    'a.yaml',
    lines(([path, value], index) => `${path}: &a${index} ${quoted(value)}`),
    ({ yamlFile }, path) => yamlFile(path),
  ),
  toml: inFile(
    'a.toml',
    lines(([path, value]) => `${path} = ${quoted(value)}`),
    ({ tomlFile }, path) => tomlFile(path),
  ),
  dotenv: inFile(
    '.env',
    lines(([path, value]) => `${variable(path)}=${quoted(value)}`),
    ({ dotenvFiles }, _, dir) => dotenvFiles({ dir, env: { HOST_NAME: 'named' } }),
  ),
  imports(at, entries, damage) {
    const [first, ...others] = entries
    const base = lines(([path, value]) => `${path}: ${quoted(value)}`)(others)
    put(at('shared/base.yaml'), base + damage)
    put(at('shared/b.json'), quoted({ $import: 'base.yaml', ...nested(first ? [first] : []) }))
    put(at('a.yaml'), '$import: [shared/b.json, shared/base.yaml, { path: absent.yaml, optional: true }]')
    return ({ yamlFile }) => yamlFile(at('a.yaml'), { imports: true })
  },
  ignoredImports: inFile(
    'a.json',
    (entries) => quoted({ $import: 'b.json', ...nested(entries) }),
    ({ jsonFile }, path) => jsonFile(path),
  ),
  references(at, entries, damage) {
    put(at('a.json'), quoted(nested(entries.map(([path]) => [path, `vault://all#${path}`]))))
    const vault = () => quoted(nested(entries)) + damage
    return ({ jsonFile }) => full.references(jsonFile(at('a.json')), { vault })
  },
  secrets(at, entries) {
    for (const [path, value] of entries) put(at(`secrets/${path}`), value)
    return ({ secretsDir }) => secretsDir(at('secrets'), { optional: true })
  },
  env(_, entries) {
    const variables = Object.fromEntries(entries.map(([path, value]) => [`A_${variable(path)}`, value]))
    return ({ env }) => env({ prefix: 'A', env: variables })
  },
  memory(_, entries) {
    return ({ memory }) => memory(nested(entries))
  },
}

const entries = fc
  .uniqueArray(fc.constantFrom(...Object.keys(VALUES)), { maxLength: 4 })
  .chain((paths) => fc.tuple(...paths.map((path) => fc.tuple(fc.constant(path), fc.constantFrom(...VALUES[path])))))
const source = fc.record({
  kind: fc.constantFrom(...Object.keys(SOURCES)),
  entries,
  damage: fc.constantFrom(...Array(9).fill(''), `\n]} "${PASSWORD}\0`),
})
const drawing = fc.record({
  sources: fc.array(source, { minLength: 1, maxLength: 3 }),
  schema: fc.constantFrom(...Object.keys(SCHEMAS)),
  strict: fc.boolean(),
})

/** Each takes options and gives the values. Only these can wait for a resolver. */
const WAITING = [
  [full, async (options) => (await full.loadConfig(options)).values],
  [full, full.readConfig],
  [read, read.readConfig],
  [full, (options) => full.defineConfig(() => ({ ...options, watch: true, restart: ['port'] })).read()],
]
const WAYS = [
  [full, (options) => full.loadConfigSync(options).values],
  [read, read.readConfigSync],
  [read, (options) => read.defineConfig(() => options).readSync()],
  ...WAITING,
]

/** All that a program can see of one load. */
async function outcomeOf(load, options) {
  const warnings = []
  const print = (value) => inspect(value, { depth: 10 })
  try {
    const values = await load({ ...options, onWarning: (warning) => warnings.push(warning) })
    return { values, isFrozen: Object.isFrozen(values), logged: print(values), warnings: print(warnings) }
  } catch (error) {
    if (!(error instanceof full.ConfigError && error instanceof read.ConfigError)) throw error
    return { message: error.message, issues: print(error.issues), warnings: print(warnings) }
  }
}

it('gives the same values, errors, warnings and redaction however it is read, with either kind of source', async () => {
  const at = scratch()
  const counts = { valid: 0, invalid: 0, warned: 0, redacted: 0 }
  await fc.assert(
    fc.asyncProperty(drawing, async ({ sources, schema, strict }) => {
      rmSync(at('case'), { recursive: true, force: true })
      const makers = sources.map(({ kind, entries, damage }, index) =>
        SOURCES[kind]((name = '') => at(`case/${index}/${name}`), entries, damage),
      )
      const outcomes = []
      for (const [entry, load] of sources.some(({ kind }) => kind === 'references') ? WAITING : WAYS) {
        for (const kind of [full, read]) {
          const providers = makers.map((make) => make(kind))
          outcomes.push(await outcomeOf(load, { ...SCHEMAS[schema](entry), strict, providers }))
        }
      }
      const [first] = outcomes
      for (const other of outcomes) expect(other).toEqual(first)
      counts[first.values ? 'valid' : 'invalid']++
      if (first.warnings !== '[]') counts.warned++
      if (first.logged?.includes('[redacted]')) counts.redacted++
    }),
  )
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(10)
})
