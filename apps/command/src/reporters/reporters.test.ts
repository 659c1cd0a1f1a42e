import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { node, put, scratch } from '../../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../../tests/support/project.js'

const definition = (providers = "file('app.yaml')", before = '') => `
  import { defineConfig, env, file, param, parameters } from 'varve'
  ${before}
  const schema = parameters({ port: param.port(), pin: param.port().sensitive().optional() })
  export default defineConfig(() => ({ schema, providers: [${providers}] }), { profiles: ['dev', 'prod'] })`

function project(files) {
  const made = application({ 'varve.config.mjs': definition(), ...files })
  execFileSync('git', ['init', '--quiet'], { cwd: made.at() })
  return made
}

/** Each gives the findings of a report as `level code file:line`. */
const READERS = {
  github: (text) =>
    (text.match(/.+/g) ?? []).map((line) =>
      line.replace(/^::(\w+) file=(.*?),line=(\d+).*?,title=(\w+)::.+/, '$1 $4 $2:$3'),
    ),
  gitlab: (text) =>
    JSON.parse(text).map(
      ({ severity, check_name, location }) =>
        `${{ major: 'error', minor: 'warning' }[severity]} ${check_name} ${location.path}:${location.lines.begin}`,
    ),
  sarif: (text) =>
    JSON.parse(text).runs[0].results.map(({ level, ruleId, locations }) => {
      const { artifactLocation, region } = locations[0].physicalLocation
      return `${level} ${ruleId} ${artifactLocation.uri}:${region.startLine}`
    }),
}

it.each(Object.keys(READERS))('reports errors, warnings and nothing to %s, with the usual status', (name) => {
  const { at, varve } = project({})
  for (const [command, text, status, findings] of [
    ['check', 'port: 1', 0, []],
    ['check', 'port: 1\nprot: 2', 0, ['warning unknown_key app.yaml:2']],
    ['check', `\npin: ${CANARY}`, 1, ['error not_an_integer app.yaml:2', 'error missing varve.config.mjs:1']],
    ['lint', 'port: 1\nprot: 2', 1, ['error unknown_key app.yaml:2']],
  ]) {
    put(at('app.yaml'), text)
    const result = varve(`${command} --reveal --reporter ${name}`)
    expect([result.status, READERS[name](result.stdout)]).toEqual([status, findings])
    expectNoCanary(result.stdout)
  }
})

const defining = (text) => ({ 'varve.config.mjs': text })

it.each([
  ['a syntax error', 'lint', 'sarif', { 'app.yaml': `a: 1\npin: "${CANARY}` }, 1, 'syntax app.yaml:2'],
  ['a missing file', 'check', 'gitlab', {}, 1, 'file_not_found varve.config.mjs:1'],
  ['a definition that throws', 'check', 'sarif', defining(`throw new Error('${CANARY}')`), 1],
  ['a definition that exits', 'lint', 'gitlab', defining('process.exit(0)'), 1],
  ['a definition that is none', 'check', 'github', defining(''), 2, 'invalid_option varve.config.mjs:1'],
])('reports %s to %s', (_, command, name, files, status, finding = 'script_failed varve.config.mjs:1') => {
  const result = project(files).varve(`${command} --reporter ${name}`)
  expect([result.status, READERS[name](result.stdout)]).toEqual([status, [`error ${finding}`]])
  expectNoCanary(result.stdout)
})

it('keeps what a definition logs out of the report', () => {
  const { varve } = project({ ...defining(definition(undefined, "console.log('hello')")), 'app.yaml': 'port: 1' })
  expect(varve('check --reporter gitlab')).toMatchObject({ stdout: '[]\n', stderr: 'hello\nok: 1 keys\n' })
})

it("gives real paths from the repository's root, and puts a file outside it on the definition", () => {
  const outside = scratch({ 'far.yaml': 'far: 1' })('far.yaml')
  const { at } = application({
    '.git': 'gitdir: elsewhere',
    'apps/web/varve.config.mjs': definition(`file('app.yaml'), file('${outside}')`),
    'shared/real.yaml': '\nport: x',
  })
  symlinkSync(at('shared/real.yaml'), at('apps/web/app.yaml'))
  symlinkSync(at('apps/web'), at('link'))
  const { stdout } = node([COMMAND, 'check', '--reporter', 'gitlab'], { cwd: at('link') })
  expect(READERS.gitlab(stdout)).toEqual([
    'error not_an_integer shared/real.yaml:2',
    'warning unknown_key apps/web/varve.config.mjs:1',
  ])
  expect(stdout).toContain('far.yaml:1:6')
})

it('puts a variable on the first file, even if a file has its name', () => {
  const { varve } = application({
    rc: 'a: 1',
    APP__PORT: '',
    'schema.json': '{ "type": "object", "properties": { "port": { "type": "number" } } }',
  })
  const { stdout } = varve('check -f yaml:rc --env APP --schema schema.json --reporter github', { APP__PORT: 'x' })
  expect(stdout).toMatch(/^::error file=rc,line=1,title=not_a_number::port: .*\(APP__PORT\)\n$/)
})

it('escapes names and messages as each format requires', () => {
  const { varve } = project({ ...defining(definition("file('a, b:%#.yaml')")), 'a, b:%#.yaml': 'port: "{0}%\\n::x"' })
  expect(varve('check --reporter github').stdout).toMatch(
    /^::error file=a%2C b%3A%25#\.yaml,line=1,col=7,endLine=1,endColumn=18,title=not_an_integer::.*"\{0\}%25\\n::x"\n$/,
  )
  const { stdout } = varve('check --reporter sarif')
  expect(READERS.sarif(stdout)).toEqual(['error not_an_integer a%2C%20b%3A%25%23.yaml:1'])
  expect(stdout).toContain('{{0}}')
})

it('gives unique fingerprints that depend on no line, order or value', () => {
  const { at, varve } = project({})
  const fingerprints = (text) => {
    put(at('app.yaml'), text)
    const entries = JSON.parse(varve('check --all-profiles --reporter gitlab').stdout)
    return entries.map(({ fingerprint }) => fingerprint).sort()
  }
  const before = fingerprints(`port: x\npin: ${CANARY}\none: 1\ntwo: 2`)
  expect(new Set(before).size).toBe(8)
  expect(fingerprints('# moved\ntwo: 3\none: 4\npin: other\nport: y')).toEqual(before)
})

it('reports a secret in clear without its value, and only what a fix leaves', () => {
  const { at, varve } = application({
    ...defining(definition("file('base.yaml'), file('app.yaml')")),
    'base.yaml': 'port: 1\n',
    'app.yaml': `port: 1\npin: 54321\n`,
  })
  execFileSync('git', ['init', '--quiet'], { cwd: at() })
  execFileSync('git', ['add', 'base.yaml', 'app.yaml'], { cwd: at() })
  const { status, stdout } = varve('lint --fix --reporter github')
  expect([status, READERS.github(stdout)]).toEqual([1, [expect.stringMatching(/^error secret_in_clear app.yaml:/)]])
  expect(stdout).not.toContain('54321')
})

it.each(['check --reporter sarif --json', 'lint --reporter constructor', 'explain --reporter github'])(
  'refuses %s',
  (line) => {
    expect(project({ 'app.yaml': 'port: 1' }).varve(line)).toMatchObject({ status: 2, stdout: '' })
  },
)
