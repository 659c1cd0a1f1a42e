import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../tests/support/canary.js'
import { application } from '../../../tests/support/project.js'

const SECRET = 'z.string().meta({ writeOnly: true })'

function project(fields: string, files: Record<string, string>, more = ''): ReturnType<typeof application> {
  return application({
    'varve.config.mjs': `import { configDir, defineConfig, env, file, interpolate } from 'varve'
      import { z } from 'zod'
      export default defineConfig(({ profile }) => ({
        schema: z.object({ ${fields} }),
        providers: [interpolate(configDir('config', { profile })), env({ prefix: 'APP', bind: { port: 'PORT' } })],
        ${more}
      }), { profiles: ['dev', 'prod'] })`,
    ...files,
  })
}

it('explains an invalid configuration with its names and defaults, and none of its secrets', () => {
  const { varve } = project(
    `port: z.number(), name: z.string(), http: z.object({ maxAge: z.number(), host: z.string().default('h') }),
     users: z.array(z.object({ pin: ${SECRET} })), pins: z.record(z.string(), ${SECRET}), odd: z.array(${SECRET})`,
    {
      'config/default.yaml': `port: x\nusers: [{ pin: ${CANARY} }]\npins: { a: ${CANARY} }\nodd: { a: ${CANARY} }`,
    },
  )
  const lines = varve('explain', { APP__HTTP__MAX_AGE: '5' })
  expect(lines.stdout).toContain('port = "x"  (config/default.yaml:1:7)\n  problem: expected a number')
  expect(lines.stdout).toContain('http.maxAge = 5  (APP__HTTP__MAX_AGE)\nhttp.host = "h"  (defaults)\n')
  expect(lines.stdout).toContain('name\n  problem: missing')
  const json = varve('explain --json')
  expect(JSON.parse(json.stdout)).toContainEqual(
    expect.objectContaining({ path: 'port', value: 'x', problems: [expect.objectContaining({ path: 'port' })] }),
  )
  expect([lines.status, json.status]).toEqual([1, 1])
  expectNoCanary([lines, json, varve('explain odd --json')])
})

it.each([
  `users: [[${CANARY}]]`,
  `users: { a: { pin: ${CANARY} } }`,
  `users: [{ pinn: ${CANARY} }]`,
  `db: [${CANARY}]`,
  `db: { code: { a: ${CANARY} } }`,
])('hides what may be a secret out of its place, as in %s, also beside a source that fails', (text) => {
  const fields = `users: z.array(z.object({ pin: ${SECRET} })), db: z.object({ code: ${SECRET} })`
  const more = "providers: [file('a.yaml'), file('none.yaml')]"
  const result = project(fields, { 'a.yaml': text }, more).varve('explain --json')
  expect([result.status, result.stdout]).toEqual([1, expect.stringContaining('a.yaml')])
  expectNoCanary([result])
})

it('explains text that does not convert to the type of its default', () => {
  const { varve } = project('', { 'config/default.json': '{}' }, 'schema: undefined, defaults: { port: 1 }')
  const { status, stdout } = varve('explain port', { PORT: 'x' })
  expect([status, stdout]).toEqual([1, expect.stringContaining('port = "x"  (PORT)\n  over 1  (defaults)\n  problem:')])
})

it('explains the other sources when one cannot be read', () => {
  const { status, stdout } = application({ 'a.json': '{ "a": 1 }' }).varve('explain -f a.json -f none.json')
  expect([status, stdout]).toEqual([1, 'a = 1  (a.json:1:8)\n(no key)\n  problem: no such file  (none.json)\n'])
})

it.each([
  ['port: 1', 'check --without-secrets', 0, 'validate did not run'],
  ['port: 1', 'check', 1, 'pin: missing'],
  ['{}', 'check --without-secrets', 1, 'port: missing'],
  ['port: 1\npin: [1]', 'check --without-secrets', 1, 'error: pin'],
  [`port: 1\npin: \${UNSET_PIN}`, 'check --without-secrets', 0, 'ok: without 1 secret'],
  [`port: x\npin: \${UNSET_PIN}`, 'check --without-secrets', 1, 'port: expected a number'],
  [`port: \${UNSET_PIN}\npin: \${UNSET_PIN}`, 'check --without-secrets', 1, 'port: the variable UNSET_PIN'],
  ['port: 1\npin: a', 'check --all-profiles', 1, 'dev: ok: 2 keys\nprod: failed: 1 problem\n'],
  ['port: 1\npin: a', 'check --all-profiles --json', 1, '"profile": "prod",\n      "ok": false'],
  ['port: 1\npin: a', 'check --all-profiles --profile dev', 2, 'cannot be used with'],
  ['port: 1\npin: a', 'check --skip nope', 2, 'env:APP'],
])('with %j, %s exits %i', (text, line, status, message) => {
  const files = { 'config/default.yaml': text, 'config/prod.yaml': 'port: y' }
  const result = project(`port: z.number(), pin: ${SECRET}`, files, 'validate() {}').varve(line)
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(message)])
})

it('checks without a provider that is skipped', () => {
  const { varve } = project('port: z.number()', { 'config/default.yaml': 'port: 1' })
  expect(['check', 'check --skip env:APP'].map((line) => varve(line, { PORT: 'x' }).status)).toEqual([1, 0])
})

it.each([
  ['sample', 0, 'maxAge: 5'],
  ['sample --to toml', 0, 'maxAge = 5'],
  ['env', 0, 'PORT=\n\n# number\n# APP__MAX_AGE=5\n'],
  ['schema', 0, '"maxAge"'],
  ['markdown', 0, '`APP__MAX_AGE`'],
  ['other', 2, 'expected: varve generate'],
])('generates %s with no valid configuration and no secret default', (kind, status, text) => {
  const hidden = `${SECRET}.default('${CANARY}')`
  const fields = `port: z.number(), maxAge: z.number().default(5), pin: ${hidden}, users: z.array(z.object({ pin: ${hidden} }))`
  const result = project(fields, { 'config/default.yaml': '[' }).varve(`generate ${kind}`)
  expect([result.status, result.stdout + result.stderr]).toEqual([status, expect.stringContaining(text)])
  expectNoCanary([result])
})
