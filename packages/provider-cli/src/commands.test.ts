import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { loadConfigSync } from '@varve/core'
import { afterAll, describe, expect, it } from 'vitest'
import { failure } from '../../../tests/support/helpers.js'
import { cli } from './index.js'

const folder = mkdtempSync(join(tmpdir(), 'varve-flags-'))
afterAll(() => rmSync(folder, { recursive: true }))

// Its source is broken unless a test gives other options.
const APP = `#!${process.execPath}
import(${JSON.stringify(new URL('../dist/index.js', import.meta.url).href)}).then(async ({ cli, loadOrExit }) => {
  const properties = {
    level: { type: 'string', enum: ['debug', 'very loud'] },
    password: { type: 'string', enum: ['hunter2'] },
    publicUrl: { type: 'string' },
    version: { type: 'string' },
  }
  const input = () => ({ type: 'object', properties })
  const schema = { '~standard': { version: 1, vendor: 'test', validate: (value) => ({ value }), jsonSchema: { input } } }
  const commands = [
    { name: 'init', standalone: async (args) => console.log('made', args.join()) },
    { name: 'db', commands: [{ name: 'migrate', flags: [{ name: 'steps', type: 'int', key: false, required: true }] }] },
  ]
  const { OPTIONS } = process.env
  const flags = cli({ program: 'app', ...(OPTIONS ? JSON.parse(OPTIONS) : { version: '1.2.3', commands }) })
  const broken = { name: 'broken', load() { if (OPTIONS) return {}; throw new Error('unreachable') } }
  const { values } = await loadOrExit({ schema, providers: [broken, flags] })
  console.log('ran', ...[flags.command(), ...flags.args(), values.version].filter(Boolean))
})`
writeFileSync(join(folder, 'app'), APP, { mode: 0o755 })
const env = { PATH: `${folder}:${process.env.PATH}`, HOME: folder, TERM: 'dumb' }
const run = (line, options) =>
  spawnSync('app', line.split(' '), { env: { ...env, OPTIONS: JSON.stringify(options) }, encoding: 'utf8' })

it.each([
  ['--version', 0, /^1\.2\.3\n$/],
  ['help', 0, /completion <bash.*--version.*--public-url/s],
  ['help db migrate', 0, /^Usage: app db migrate(?!.*--public-url).*required.*see app --help/s],
  ['db help migrate', 0, /^Usage: app db migrate/],
  ['init help', 0, /^made help\n$/],
  ['init --levle x', 2, /^Incorrect usage\n.*did you mean --level/],
  ['help bd', 2, /^Incorrect usage\n {2}unknown command/],
  ['completion csh', 2, /^Incorrect usage\n {2}expected: app completion/],
  ['db migrate', 2, /^Incorrect usage\n {2}--steps is required/],
  ['db migrate --steps x', 2, /^Incorrect usage\n {2}expected an integer/],
  ['db migrate --steps 1', 1, /^A configuration source failed/],
])('with a broken source, "%s" exits %d', (line, status, text) => {
  const result = run(line, undefined)
  expect([result.status, status ? result.stderr : result.stdout]).toEqual([status, expect.stringMatching(text)])
})

it.each([
  ['help', {}, 'ran help'],
  ['completion bash', {}, 'ran completion bash'],
  ['-- help', { commands: [{ name: 'a' }] }, 'ran help'],
  ['help me', { commands: [{ name: 'help' }] }, 'ran help me'],
  ['completion bash', { commands: [{ name: 'a', aliases: ['completion'] }] }, 'ran a bash'],
  ['--version 2', { version: '1' }, 'ran 2'],
  ['--version', { version: '1', flags: [{ name: 'version', type: 'bool', key: false }] }, 'ran'],
  ['completion zsh -- --pub', { builtinCommands: true }, '--public-url'],
])('gives "%s" its meaning under %j', (line, options, output) => expect(run(line, options).stdout).toBe(`${output}\n`))

describe('requirements', () => {
  const flags = [{ name: 'port', key: 'http.port', envVars: ['PORT'], required: true }]
  const load = (argv, options) =>
    loadConfigSync({
      defaults: { http: { port: 80 } },
      providers: [cli({ argv, program: 'app', env: {}, ...options })],
    })

  it.each([
    [['--port=1'], { flags }, 1],
    [['--http.port=2'], { flags }, 2],
    [[], { flags, env: { PORT: '3' } }, 3],
    [['a', 'b', 'c'], { args: '<file>...', checkArgs: true }, 80],
    [['a', 'b'], { args: '<key>' }, 80],
  ])('are met by %j', (argv, options, port) => expect(load(argv, options).get('http.port')).toBe(port))

  it.each([
    [[], { flags }, '--port is required; give it, or set PORT'],
    [['a'], { args: '<key> <new value>', checkArgs: true }, 'missing <new value> (app)'],
    [['a', 'b'], { args: '[key]', checkArgs: true }, 'too many arguments; expected [key] (app)'],
    [['a'], { checkArgs: ([word]) => (word === 'a' ? 'expected b' : undefined) }, 'expected b (app)'],
  ])('are not met by %j', (argv, options, message) =>
    expect(failure(() => load(argv, options)).issues).toMatchObject([{ code: 'bad_usage', message }]),
  )
})

const COMPLETIONS = [
  ['d', 'db'],
  ['help db m', 'help db migrate'],
  ['db migrate --st', 'db migrate --steps'],
  ['--pub', '--public-url'],
  ['--level d', '--level debug'],
  ['--level=d', '--level=debug'],
  ['--level v', '--level very loud'],
  ['--password h', '--password h'],
]
const has = (program) => spawnSync(program, ['--version']).error === undefined

// zsh's zpty module is the terminal in which Tab is pressed.
const TERMINAL = `zmodload zsh/zpty; zpty shell $1; zpty -w shell $2; zpty -r shell out '*READY*'
for line in "\${@:3}"; do zpty -w shell "app $line"$'\\t\\C-a'"printf '%s ' GOT''="$'\\C-e'" END''ED"; zpty -r shell out '*ENDED*'; print -r -- $out; done
zpty -d shell`

it.skipIf(!has('bash'))(
  'completes in bash, with no valid configuration',
  () => {
    const script = `source <(app completion bash)
for COMP_LINE in "$@"; do COMP_POINT=\${#COMP_LINE}; piece=\${COMP_LINE##*[ =]}; _app_complete app "$piece"
  eval "echo \${COMP_LINE%"$piece"}\${COMPREPLY[*]:-$piece}"; done`
    const lines = COMPLETIONS.map(([line]) => `app ${line}`)
    const { stdout } = spawnSync('bash', ['-c', script, 'bash', ...lines], { env, encoding: 'utf8' })
    expect(stdout.trim().split('\n')).toEqual(COMPLETIONS.map(([, line]) => `app ${line}`))
  },
  30_000,
)

for (const [shell, start, setUp] of [
  ['bash', 'bash --norc', ''],
  ['zsh', 'zsh -f', 'bindkey -e; autoload compinit; compinit -uD;'],
]) {
  it.skipIf(!has(shell) || !has('zsh'))(
    `completes on Tab in ${shell}`,
    () => {
      const ready = `${setUp} source <(app completion ${shell}); echo REA''DY`
      const args = ['-fc', TERMINAL, 'zsh', start, ready, ...COMPLETIONS.map(([line]) => line)]
      const { stdout } = spawnSync('zsh', args, { env, cwd: folder, encoding: 'utf8', timeout: 25_000 })
      const completed = [...stdout.matchAll(/GOT=app (.*) ENDED/g)].map(([, line]) => line)
      expect(completed).toEqual(COMPLETIONS.map(([, line]) => line))
    },
    30_000,
  )
}

it.skipIf(!has('fish'))(
  'completes in fish',
  () => {
    const script = 'app completion fish | source; for line in $argv; echo (complete -C "app $line"); end'
    const args = ['--no-config', '-c', script, '--', ...COMPLETIONS.map(([line]) => line)]
    const { stdout } = spawnSync('fish', args, { env, cwd: folder, encoding: 'utf8' })
    expect(stdout).toBe('db\nmigrate\n--steps\n--public-url\ndebug\n--level=debug\nvery loud\n\n')
  },
  30_000,
)
