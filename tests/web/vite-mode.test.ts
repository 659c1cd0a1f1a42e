import { readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { node, ROOT } from '../support/helpers.js'
import { application } from '../support/project.js'

const VITE = join(ROOT, 'tests/node_modules/vite')
const BY_NODE_ENV = 'profile: process.env.NODE_ENV'
const BY_STAGE = 'profile: process.env.STAGE'
const CONFLICT = /the mode is staging, .* profile \w+; remove the definition's profile, or pass varve\(\{ profile \}\)/

function site(setting, options = '') {
  const { at } = application({
    'varve.config.js': `import { defineConfig } from 'varve/read'
      export default defineConfig(({ profile }) => ({ defaults: { from: 'values of ' + profile } }),
        { profiles: ['development', 'test', 'staging', 'production'], public: ['from'], ${setting} })`,
    'vite.config.js': `import { varve } from 'varve/web/vite'
      export default { plugins: [varve(${options})], test: { globals: true } }`,
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': "import { publicValues } from 'varve/web'\nconsole.log(publicValues().from)",
    'main.test.js': "import './main.js'\nit('loads', () => {})",
    'serve.js': `import { createServer } from 'vite'
      const server = await createServer({ mode: process.argv[2], server: { middlewareMode: true, ws: false } })
      await server.ssrLoadModule('/main.js').finally(() => server.close())`,
  })
  symlinkSync(VITE, at('node_modules/vite'))
  const run = (args, env = {}) => {
    const { status, stdout, stderr } = node(args, { cwd: at(), env: { NODE_ENV: undefined, NO_COLOR: '1', ...env } })
    return { status, output: stdout + stderr }
  }
  return {
    run,
    build: (args, env) => run([join(VITE, 'bin/vite.js'), 'build', ...args], env),
    built: () => readFileSync(at(`dist/assets/${readdirSync(at('dist/assets'))[0]}`), 'utf8'),
  }
}

it("warns of a build whose named mode loses to the definition's profile", () => {
  const { status, output } = site(BY_NODE_ENV).build(['--mode', 'staging'])
  expect([status, output]).toEqual([0, expect.stringMatching(CONFLICT)])
})

it.each([
  ['the mode alone', '', '', ['--mode', 'staging'], {}],
  ['a variable alone', BY_STAGE, '', [], { STAGE: 'staging' }],
  ['both', BY_STAGE, '', ['--mode', 'staging'], { STAGE: 'staging' }],
  ['the plugin', BY_NODE_ENV, "{ profile: 'staging' }", ['--mode', 'test'], {}],
])('builds the profile that is chosen by %s', (_, setting, options, args, env) => {
  const { build, built } = site(setting, options)
  expect(build(args, env)).toEqual({ status: 0, output: expect.not.stringContaining('[varve]') })
  expect(built()).toContain('values of staging')
})

it.each(['', BY_NODE_ENV])('suggests a profile for a misspelled mode %s', (setting) => {
  expect(site(setting).build(['--mode', 'stagng']).output).toMatch(
    /no profile is named stagng, .*did you mean staging\?/,
  )
})

it("warns of a development server's mode only if the user named it", () => {
  expect(site(BY_NODE_ENV).run(['serve.js', 'staging']).output).toMatch(CONFLICT)
  const { run } = site(BY_STAGE)
  expect(run(['serve.js'], { STAGE: 'staging' }).output).toContain('values of staging')
  // A framework starts such a server during its build.
  expect(run(['serve.js', 'production'], { STAGE: 'staging', NODE_ENV: 'production' }).output).toContain(
    'values of staging',
  )
})

it("does not take Vitest's own mode for a named one", () => {
  const vitest = [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run']
  const { run } = site(BY_STAGE)
  expect(run(vitest, { STAGE: 'staging' })).toEqual({ status: 0, output: expect.stringContaining('values of staging') })
  expect(run([...vitest, '--mode', 'staging'], { STAGE: 'test' }).output).toMatch(CONFLICT)
})
