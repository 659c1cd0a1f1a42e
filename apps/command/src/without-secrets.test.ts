// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are references in configuration files
import { expect, it } from 'vitest'
import { application } from '../../../tests/support/project.js'

const project = (provider, fields, a, b = a) =>
  application({
    'varve.config.js': `import { defineConfig, file, interpolate, secretsDir } from 'varve'
      import { z } from 'zod'
      export default defineConfig(({ profile }) => ({
        providers: [interpolate(file(profile + '.yaml')), ${provider}],
        schema: z.object({ port: z.number(), ${fields} }),
      }), { profiles: ['a', 'b'] })`,
    'a.yaml': `port: 1\n${a}`,
    'b.yaml': `port: 2\n${b}`,
  })

it.each([
  ['a folder', "secretsDir('secrets')", '', '', ['secrets']],
  ['a folder that has its own name', "secretsDir('secrets', { name: 'mounted' })", '', '', ['secrets']],
  ['a folder and its key', "secretsDir('secrets')", 'password: z.string()', '', ['secrets', 'password']],
  ['variables in a URL', '', 'url: z.url()', 'url: pg://u:${DB_PASSWORD}@h/x?t=${DB_TOKEN}', ['url']],
])('excuses %s in check and diff', (_, provider, fields, text, secrets) => {
  const { varve } = project(provider, fields, text)
  expect(varve('check --profile a').status).toBe(1)
  const checked = JSON.parse(varve('check --profile a --without-secrets --json').stdout)
  expect(checked.issues).toEqual([])
  expect(checked.warnings.filter(({ code }) => code === 'secret_excused')).toHaveLength(secrets.length)
  const compared = JSON.parse(varve('diff a b --without-secrets --json').stdout)
  expect(compared).toMatchObject({ changes: [{ path: 'port' }], skipped: { secrets, schema: false } })
})

it('lints without a folder of secrets that has its own name', () => {
  const { varve } = project("secretsDir('secrets', { name: 'mounted' })", '', '')
  expect(['lint', 'lint --without-secrets'].map((line) => varve(line).status)).toEqual([1, 0])
})

it.each([
  ['a key', '', 'host: missing'],
  ['a variable', 'host: x${DB_PASSWORD}@${DB_HOST}', 'DB_HOST is not set'],
])('does not excuse %s that is no secret', (_, text, error) => {
  const { varve } = project("secretsDir('secrets')", 'host: z.string()', text)
  const stderr = expect.stringContaining(error)
  expect(varve('check --profile a --without-secrets')).toMatchObject({ status: 1, stderr })
  expect(varve('diff a b --without-secrets')).toMatchObject({ status: 2, stderr })
})
