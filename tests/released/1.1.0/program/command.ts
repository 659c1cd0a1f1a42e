import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { test } from 'node:test'
import { folder } from '../../1.0.0/program/support/folder.js'

const { bin } = JSON.parse(readFileSync('node_modules/varve/package.json', 'utf8'))
const VARVE = resolve('node_modules/varve', bin.varve)
// These variables alone, so that neither real credentials nor the user's git settings reach the command.
const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' }
const needsGit = { skip: spawnSync('git', ['--version']).status !== 0 }

function definition(keys = ''): string {
  return `import { configDir, defineConfig, env, param, parameters } from 'varve'
const schema = parameters({ port: param.port('Listening port'), ${keys} })
export default defineConfig(
  ({ profile }) => ({ schema, providers: [configDir('config', { profile }), env({ prefix: 'APP' })] }),
  { profiles: ['test', 'live'] },
)`
}

function project() {
  const at = folder({
    'varve.config.mjs': definition(),
    'secret.config.ts': definition('password: param.string().sensitive()'),
    'config/default.yaml': 'port: 1\n',
    'config/live.yaml': 'port: 2\n',
    'stages.yaml': 'stage: a\nport: 1\nhost: h\n---\nstage: b\nport: 2\n',
    'anchors.yaml': 'base: &base\n  a: 1\n  b: 1\ndb: *base\n',
    'base.yaml': 'db:\n  maxSize: 10\n  hosts: [a, b]\n',
    'site.yaml': 'db:\n  maxSize: 10\nport: 1\n',
    'print.cjs': 'console.log(process.env.DB_MAX_SIZE, process.env.DB_HOSTS)\nprocess.exitCode = 7',
  })
  writeFileSync(at('old.ini'), 'a = \x93\xfa\n', 'latin1')
  return at
}

function varve(line: string, cwd: string, status = 0, variables = {}): string {
  const args = line.split(' ').map((word) => (word === 'node' ? process.execPath : word))
  const run = spawnSync(process.execPath, [VARVE, ...args], { cwd, env: { ...env, ...variables }, encoding: 'utf8' })
  assert.equal(run.status, status, run.stderr)
  return run.stdout
}

const RUNS: [behaviour: string, line: string, status: number, output: RegExp][] = [
  ['the definition is found', 'get port --json', 0, /^1\n$/],
  ['a profile can be chosen', 'get port --profile live', 0, /^2\n$/],
  ['a definition can be named', 'check --config secret.config.ts', 1, /^/],
  ['a missing secret can be excused', 'check --config secret.config.ts --without-secrets --json', 0, /secret_excused/],
  ['a document is picked by number', 'get port -f stages.yaml --document 1', 0, /^2\n$/],
  ['a document is picked by a key', 'get port -f stages.yaml --document stage=a', 0, /^1\n$/],
  ['documents are merged', 'convert --to yaml -f stages.yaml --document merge', 0, /^stage: b\nport: 2\nhost: h\n$/],
  ['an encoding can be named', 'get a -f old.ini --encoding shift_jis', 0, /^日\n$/],
  ['convert writes JSON5', 'convert --to json5', 0, /^{\s*"?port"?: 1,?\s*}\n$/],
  ['generate prints a YAML sample', 'generate sample', 0, /Listening port.*port:/s],
  ['generate prints a TOML sample', 'generate sample --to toml', 0, /Listening port.*port =/s],
  ['generate prints variables', 'generate env', 0, /APP_+PORT=/],
  ['generate prints a JSON Schema', 'generate schema', 0, /"properties": {\s*"port"/],
  ['generate prints a table', 'generate markdown', 0, /^\|.*port.*Listening port/m],
  ['run passes values, and the status back', 'run -f base.yaml -- node print.cjs', 7, /^10 \["a","b"]\n$/],
  ['run starts nothing if a value is missing', 'run --config secret.config.ts -- node print.cjs', 1, /^$/],
  ['diff compares profiles', 'diff test live', 0, /^- port +1 .*default\.yaml:1:7\n\+ port +2 .*live\.yaml:1:7/m],
  ['diff can exit with 1 for a difference', 'diff test live --exit-code', 1, /port/],
  ['diff exits with 2 for an error', 'diff test absent --exit-code', 2, /^$/],
  ['lint passes', 'lint', 0, /^/],
  ['help describes a command', 'help lint', 0, /--fix/],
  ['a completion script is printed', 'completion bash', 0, /complete .*varve/],
  ['the version is printed', '--version', 0, /\d+\.\d+\.\d+/],
]

for (const [behaviour, line, status, output] of RUNS) {
  test(behaviour, () => assert.match(varve(line, project()(), status), output))
}

test('check reports each profile, and can leave out a provider', () => {
  const at = project()
  writeFileSync(at('config/live.yaml'), 'port: 80x\n')
  const report = JSON.parse(varve('check --all-profiles --skip env:APP --json', at(), 1, { APP_PORT: '3' }))
  const results = report.profiles.map(({ profile, ok }: Record<string, unknown>) => `${profile} ${ok}`)
  assert.deepEqual([results, report.issues[0].profile], [['test true', 'live false'], 'live'])
})

test('set and unset can follow an anchor', () => {
  const at = project()
  varve('set base.a 2 -f anchors.yaml --follow-anchors', at())
  varve('unset base.b -f anchors.yaml --follow-anchors', at())
  assert.equal(readFileSync(at('anchors.yaml'), 'utf8'), 'base: &base\n  a: 2\ndb: *base\n')
})

test('lint finds and deletes a line that does nothing', () => {
  const at = project()
  const { findings } = JSON.parse(varve('lint -f base.yaml -f site.yaml --json', at(), 1))
  const { path, file, line, column } = findings.find(({ code }: { code: string }) => code === 'redundant_override')
  assert.deepEqual([path, file, line, column], ['db.maxSize', 'site.yaml', 2, 12])
  const { fixed } = JSON.parse(varve('lint -f base.yaml -f site.yaml --fix --json', at()))
  assert.equal(fixed[0].path, 'db.maxSize')
  assert.doesNotMatch(readFileSync(at('site.yaml'), 'utf8'), /maxSize/)
})

function repository(files: Record<string, string>) {
  const at = folder(files)
  for (const line of ['init', 'add .', '-c user.name=Test -c user.email=test@example.com commit -m Start']) {
    execFileSync('git', line.split(' '), { cwd: at(), env, stdio: 'pipe' })
  }
  return at
}

test('lint finds a secret in a tracked file, and does not print it', needsGit, () => {
  const password = randomUUID()
  const output = varve('lint -f app.yaml --json', repository({ 'app.yaml': `password: ${password}\n` })(), 1)
  assert.deepEqual([JSON.parse(output).findings[0].code, output.includes(password)], ['secret_in_clear', false])
})

test('diff compares a revision with the work tree, and lists edits with no effect', needsGit, () => {
  const at = repository({ 'base.yaml': 'host: a\nport: 1\n', 'site.yaml': 'port: 3\n' })
  writeFileSync(at('base.yaml'), 'host: b\nport: 2\n')
  const { changes, hidden } = JSON.parse(varve('diff --rev HEAD -f base.yaml -f site.yaml --json', at()))
  const [{ path, kind, secret, before, after }] = changes
  assert.deepEqual(
    [changes.length, path, kind, secret, before.value, after.value],
    [1, 'host', 'changed', false, 'a', 'b'],
  )
  assert.deepEqual([hidden[0].path, hidden[0].hiddenBy.source], ['port', 'site.yaml'])
})
