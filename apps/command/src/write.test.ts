import { existsSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../tests/support/canary.js'
import { parse } from '../../../tests/support/formats.js'
import { application } from '../../../tests/support/project.js'
import { seeded } from '../../../tests/support/yaml-texts.js'

const SCHEMA = `z.object({
  db: z.object({ host: z.string().default('from-schema'), port: z.number().optional(), password: z.string() }),
  waits: z.array(z.number()).transform((list) => list.map((each) => each * 1000)).optional(),
  tags: z.array(z.string()).optional(),
  site: z.string().transform((text) => new URL(text)).optional(),
  name: z.string().transform((text) => text.toUpperCase()).optional(),
  on: z.boolean().optional(),
})`

/** Each gives `db.password` from outside the file that is edited. */
const SECRET_SOURCES = [
  ["secretsDir('secrets')", { 'secrets/db.password': CANARY }],
  ["env({ prefix: 'APP' })", {}],
  ["interpolate(file('lower.yaml'))", { 'lower.yaml': 'db: { password: "${PW}" }' }],
  ['dotenvFiles()', { '.env': `DB_PASSWORD=${CANARY}` }],
]
const VARIABLES = { APP__DB__PASSWORD: CANARY, PW: CANARY }

function project(name, text, [source, files], schema = SCHEMA, target = `file('${name}')`) {
  const { at, varve } = application({
    ...files,
    [name]: text,
    'varve.config.js': `import { defineConfig, dotenvFiles, env, file, interpolate, memory, param, parameters, secretsDir } from 'varve'
      import { z } from 'zod'
      export default defineConfig(() => ({
        schema: ${schema}, unknownKeys: 'allow', merge: { tags: 'append' }, providers: [memory({ tags: ['base'] }), ${source}, ${target}],
      }))`,
  })
  return { varve: (args) => varve(args, VARIABLES), text: () => readFileSync(at(name), 'utf8') }
}

it('keeps a reference in the section that it saves to', () => {
  const before = 'db:\n  password: ${PW}\n'
  const { varve, text } = project('a.yaml', before, SECRET_SOURCES[1], SCHEMA, "interpolate(file('a.yaml'))")
  expect([varve(['set', 'db', '{"port":2}']).status, text()]).toEqual([0, `${before}  port: 2\n`])
})

it('saves a duration as it was typed, in a section too', () => {
  const schema =
    "parameters({ db: { password: param.string('P'), wait: param.duration('W').default('1s') } }, { quiet: true })"
  const { varve, text } = project('a.yaml', '', SECRET_SOURCES[0], schema)
  expect([varve(['set', 'db', '{"wait":"5m"}']).stderr, text()]).toEqual([
    'saved to file:a.yaml\n',
    'db:\n  wait: 5m\n',
  ])
})

/** A key, a text, and what the file must then hold. */
const EDITS = [
  (n) => ['db', `{"port":${n}}`, { 'db.port': n }],
  (n) => ['db', `{"host":"h${n}","port":${n}}`, { 'db.host': `h${n}`, 'db.port': n }],
  (n) => ['db.host', `${n}`, { 'db.host': `${n}` }],
  (n) => ['waits', `[${n}]`, { waits: [n] }],
  (n) => ['waits', `${n},7`, { waits: [n, 7] }],
  (n) => ['tags', `[x${n}]`, { tags: [`x${n}`] }],
  (n) => ['site', `http://h${n}`, { site: `http://h${n}` }],
  (n) => ['name', `n${n}`, { name: `n${n}` }],
  () => ['on', 'yes', { on: true }],
  () => ['db.port'],
  () => ['tags'],
]

const flat = ({ db = {}, ...rest }) => ({
  ...rest,
  ...Object.fromEntries(Object.entries(db).map(([key, value]) => [`db.${key}`, value])),
})

it.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'puts only the typed text into the file, with seed %i',
  (seed) => {
    const random = seeded(seed)
    const format = ['yaml', 'json', 'toml'][random(3)]
    const source = SECRET_SOURCES[seed % SECRET_SOURCES.length]
    const { varve, text } = project(`a.${format}`, format === 'json' ? '{}' : '', source)
    const model = {}
    for (let step = 0; step < 5; step++) {
      const [key, typed, saved] = EDITS[step === 0 ? (seed + 1) % 9 : random(EDITS.length)](random(100))
      const result = varve(saved ? ['set', key, typed, '--json'] : ['unset', key, '--json'])
      if (saved) Object.assign(model, saved)
      else delete model[key]
      expect([key, typed, result.status, flat(parse(format, text()))], result.stderr).toEqual([key, typed, 0, model])
      expectNoCanary([text(), result.stdout, result.stderr])
    }
  },
  60_000,
)

it('warns of a key that the format spells another way, and of no other key of a section', () => {
  const schema =
    'z.object({ db: z.object({ password: z.string(), port: z.number().optional() }), m: z.record(z.string(), z.string()).optional() })'
  const { varve } = project('a.env', '', SECRET_SOURCES[0], schema)
  expect(varve(['set', 'db', '{"port":7}']).stderr).toBe('saved to file:a.env\n')
  expect(varve(['set', 'm', '{"eu-west":"a"}']).stderr).toContain('m.eu-west: saved, but not read back at this key')
})

it('fails to unset a key of a missing file, and creates nothing', () => {
  const { at, varve } = application({})
  expect([varve('unset a --file new/a.yaml').status, existsSync(at('new'))]).toEqual([1, false])
})
