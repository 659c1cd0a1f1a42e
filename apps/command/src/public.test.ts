import { randomUUID } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { runInNewContext } from 'node:vm'
import { expect, it } from 'vitest'
import { application } from '../../../tests/support/project.js'

function project(settings = "{ public: ['api'], profiles: ['dev', 'prod'] }") {
  return application({
    'varve.config.js': `import { defineConfig, env, param, parameters, yamlFile } from 'varve/read'
      const schema = parameters({ api: { url: param.string(), wait: param.duration() }, dbPassword: param.string() })
      export default defineConfig(
        ({ profile }) => ({ schema, providers: [yamlFile(profile + '.yaml'), env({ prefix: 'APP' })] }), ${settings})`,
    'dev.yaml': 'api: { url: dev, wait: 2s }',
    'prod.yaml': 'api: { url: prod, wait: soon }',
  })
}

it('prints the public values, though a secret is missing', () => {
  const { stdout, status } = project().varve('public')
  expect([JSON.parse(stdout), status]).toEqual([{ api: { url: 'dev', wait: 2000 } }, 0])
})

it('writes a script, and keeps it if the values are invalid', () => {
  const { at, varve } = project()
  expect(varve('public --out site/config.js', { APP_API_URL: '</script>' }).status).toBe(0)
  const failed = varve('public --profile prod --out site/config.js')
  expect([failed.status, failed.stderr]).toEqual([1, expect.stringContaining('prod.yaml:1:25: error: api.wait')])
  const page = {}
  runInNewContext(readFileSync(at('site/config.js'), 'utf8'), page)
  expect(JSON.stringify(page.__VARVE_PUBLIC__)).toBe('{"api":{"url":"</script>","wait":2000}}')
})

it('replaces its own script and no other file, and says which profile it assumed', () => {
  const { at, varve } = project()
  varve('public --out a.js')
  expect(varve('public --out a.js')).toMatchObject({ status: 0, stderr: expect.stringContaining('the values of dev') })
  expect(varve('public --profile dev --out prod.yaml')).toMatchObject({
    status: 1,
    stderr: expect.not.stringContaining('warning'),
  })
  expect(readFileSync(at('prod.yaml'), 'utf8')).toContain('url: prod')
})

it('lets varve check refuse a public value that holds a secret', () => {
  const secret = randomUUID()
  const { varve } = project()
  expect(varve('check', { APP_DB_PASSWORD: secret }).status).toBe(0)
  expect(varve('check', { APP_DB_PASSWORD: secret, APP_API_URL: secret }).stderr).toContain(
    'holds the secret dbPassword',
  )
})

it.each([
  ['public --out dev.yaml/a.js', undefined, 'cannot write dev.yaml/a.js'],
  ['public', "{ profiles: ['dev'] }", 'lists no path in public'],
  ['public --file dev.yaml', undefined, 'needs a definition'],
])('refuses %s', (line, settings, reason) => {
  const { status, stderr } = project(settings).varve(line)
  expect([status > 0, stderr]).toEqual([true, expect.stringContaining(reason)])
})
