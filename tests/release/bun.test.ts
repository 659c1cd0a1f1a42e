import { execFileSync } from 'node:child_process'
import { beforeAll, expect, it } from 'vitest'
import { application, installed } from './application.js'
import { project } from './shell.js'

const BUN = `@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}`

const APP = `import { dotenvFiles, loadConfigSync } from 'varve'
const warnings = []
const onWarning = ({ code, message }) => warnings.push({ code, message })
const { values } = loadConfigSync({ providers: [dotenvFiles({ mode: 'production' })], onWarning })
console.log(JSON.stringify({ values, warnings }))`

const MODES = { '.env.development': 'DB=development', '.env.production': 'DB=production' }
const DOLLAR = { '.env': "PW='pa$sword'" }
const PLAIN = { '.env': 'DB=postgres://localhost/app' }

beforeAll(() => {
  project([`${BUN}@1`], (name = '') => installed('bun', name))
})

/** Loads these files with only these variables, so that the test runner's `NODE_ENV` does not choose Bun's files. */
function load(runtime, files, { flags = [], env = {} } = {}) {
  const program = runtime === 'bun' ? installed('bun/node_modules', BUN, 'bin/bun') : process.execPath
  const at = application('git', { 'app.mjs': APP, ...files })
  const options = { cwd: at(), env: { DO_NOT_TRACK: '1', ...env }, encoding: 'utf8' }
  return JSON.parse(execFileSync(program, [...flags, 'app.mjs'], options))
}

it.each([
  ['the files of another mode', MODES, []],
  ['a dollar sign in single quotes', DOLLAR, []],
  ['a file named by --env-file=FILE', DOLLAR, ['--env-file=.env']],
  ['a file named by --env-file FILE', DOLLAR, ['--env-file', '.env']],
  ['a file despite env = false in a table of bunfig.toml', { ...DOLLAR, 'bunfig.toml': '[other]\nenv = false' }, []],
])('warns when Bun has loaded %s', (_, files, flags) => {
  const { values, warnings } = load('bun', files, { flags })
  expect(values).not.toEqual(load('node', files).values)
  expect(warnings).toEqual([{ code: 'loaded_by_bun', message: expect.stringContaining('--no-env-file') }])
})

it.each([
  ['modes, with --no-env-file', MODES, { flags: ['--no-env-file'] }],
  ['a dollar sign, with --no-env-file', DOLLAR, { flags: ['--no-env-file'] }],
  ['modes, with env = false', { ...MODES, 'bunfig.toml': 'env = false' }, {}],
  ['a dollar sign, with env = false', { ...DOLLAR, 'bunfig.toml': 'env = false' }, {}],
  ['a real variable, with env = false', { ...DOLLAR, 'bunfig.toml': 'env = false' }, { env: { PW: 'real' } }],
  [
    'a real variable, with env.file = false',
    { ...DOLLAR, 'bunfig.toml': '[env]\nfile = false' },
    { env: { PW: 'real' } },
  ],
  ['a plain file', PLAIN, {}],
  ['a real variable over a plain file', PLAIN, { env: { DB: 'real' } }],
])("gives Node's values and no warning for %s", (_, files, start) => {
  const { values } = load('node', files, { env: start.env })
  expect(load('bun', files, start)).toEqual({ values, warnings: [] })
})
