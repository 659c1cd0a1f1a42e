import { loadConfigSync, memory } from '@varve/core'
import { Command, Option } from 'commander'
import { afterEach, describe, expect, it, vi } from 'vitest'
import yargs from 'yargs'
import { describing, failure, node, script } from '../../../tests/support/helpers.js'
import { cli, fromCommander, fromYargs } from './index.js'

const defaults = { publicUrl: '', http: { port: 80, gzip: true }, hosts: ['h'], labels: {} }
const flags = [
  { name: 'all', aliases: ['a'], type: 'bool' },
  { name: 'brief', aliases: ['b'], default: false },
  { name: 'n', type: 'int', envVars: ['NOPE', 'COUNT'] },
  { name: 'tag', aliases: ['t'], multiple: true },
  { name: 'wait', type: 'duration' },
  { name: 'port', aliases: ['p'], key: 'http.port' },
]
const load = (line, options = {}) =>
  loadConfigSync({
    defaults,
    providers: [memory({ lowKey: 1 }), cli({ argv: line.split(' ').filter(Boolean), flags, env: {}, ...options })],
  })
afterEach(() => vi.unstubAllEnvs())

it.each([
  ['', {}],
  ['--public-url=a=b --http.port 1', { publicUrl: 'a=b', http: { port: 1, gzip: true } }],
  ['--no-http.gzip -p1', { http: { port: 1, gzip: false } }],
  ['--http.gzip false', { http: { port: 80, gzip: false } }],
  ['-abn 3', { all: true, brief: true, n: 3 }],
  ['--n -5 --all=no --no-brief', { n: -5, all: false, brief: false }],
  ['--n 1 --n 2 -t x --tag y,z', { n: 2, tag: ['x', 'y,z'] }],
  ['--hosts a,b --hosts c', { hosts: ['a', 'b', 'c'] }],
  ['--labels a=1 --labels b=2 --labels.Team t', { labels: { a: '1', b: '2', Team: 't' } }],
  ['--wait 2s', { wait: 2000 }],
  ['--low-key 2', { lowKey: '2' }],
  ['word -- --n 1', {}],
])('reads "%s"', (line, values) => expect(load(line).values).toEqual({ ...defaults, lowKey: 1, ...values }))

it.each([
  ['--http.prot=1', 'unknown flag; did you mean --http.port? (--http.prot)'],
  ['--breif', 'unknown flag; did you mean --brief? (--breif)'],
  ['-xhunter2', 'unknown flag (-x)'],
  ['--n', 'expected a value; write --n=value if it starts with a dash (--n)'],
  ['--public-url --all', 'expected a value; write --public-url=value if it starts with a dash (--public-url)'],
  ['--n x', 'expected an integer, found "x" (--n)'],
  ['--http.port=80x', 'http.port: expected a number, found "80x" (--http.port)'],
  ['--no-all=1', 'this flag takes no value (--no-all)'],
  ['--__proto__.x=1', '__proto__.x: this key is not allowed (--__proto__.x)'],
])('refuses "%s"', (line, message) =>
  expect(failure(() => load(line)).issues.map((issue) => issue.message)).toEqual([message]),
)

it('counts a typed flag that equals its default, and a variable only if none was typed', () => {
  expect(load('--no-brief').explain('brief').origin).toEqual({ provider: 'cli', source: '--no-brief' })
  expect(load('', { env: { COUNT: '4' } }).explain('n')).toMatchObject({ value: 4, origin: { source: 'COUNT' } })
  expect(load('-n 1', { env: { COUNT: '4' } }).get('n')).toBe(1)
})

it.each([
  ['--http.port=9000 -p 1', { http: { port: 1, gzip: true } }],
  ['-p 1 --http.port=9000', { http: { port: 9000, gzip: true } }],
  ['--http-port=1 --http.port=2 --HTTP_PORT=3', { http: { port: 3, gzip: true } }],
  ['--hosts a --HOSTS b', { hosts: ['a', 'b'] }],
])('takes the names of one key in "%s" for repeats', (line, values) => {
  expect(load(line).values).toEqual({ ...defaults, lowKey: 1, ...values })
})

it("lets a key's own flag win over the variable of a listed one", () => {
  const listed = [{ name: 'port', key: 'http.port', envVars: ['PORT'] }]
  expect(load('--http.port=1', { flags: listed, env: { PORT: '2' } }).get('http.port')).toBe(1)
})

it.each([
  ['--no-trust', false, undefined],
  ['--trust', true, undefined],
  ['--trust loopback', 'loopback', undefined],
  ['--trust serve', true, 'serve'],
  ['--trust=false', 'false', undefined],
])('reads "%s" for a key that is a boolean or text', (line, trust, command) => {
  const schema = describing({ properties: { trust: { type: ['boolean', 'string'] } } })
  const provider = cli({ argv: line.split(' '), commands: [{ name: 'serve' }] })
  expect([loadConfigSync({ schema, providers: [provider] }).values, provider.command()]).toEqual([{ trust }, command])
})

describe('commands', () => {
  const commands = [
    {
      name: 'db',
      commands: [{ name: 'migrate', aliases: ['m'], flags: [{ name: 'steps', type: 'int', default: 1 }] }],
    },
  ]

  it('are known before loading, with their flags and arguments', () => {
    const provider = cli({ argv: ['--http.port', '1', 'db', 'm', 'up', '--steps=2', '--', '-x'], commands })
    expect([provider.command(), provider.option('steps'), provider.args()]).toEqual(['db migrate', 2, ['up', '-x']])
    expect(loadConfigSync({ defaults, providers: [provider] }).get('steps')).toBe(2)
  })

  it('refuse a typo, and a flag of another command', () => {
    expect(failure(() => load('db migarte', { commands })).message).toContain(
      'unknown command; did you mean migrate? (migarte)',
    )
    expect(failure(() => load('db --steps 1', { commands })).code).toBe('unknown_flag')
  })
})

describe('help', () => {
  const provider = cli({
    argv: [],
    program: 'app',
    flags: [{ name: 'token', default: 'hunter2', usage: `\x1b[2J ${'word '.repeat(30)}` }],
  })

  it('wraps, and keeps secrets and controls out', () => {
    const text = provider.help({ defaults }, { columns: 40 })
    expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(40)
    expect(text).toContain('--http.port <number>\n      default: 80')
    expect([text.includes('hunter2'), text.includes('\x1b')]).toEqual([false, false])
  })

  it.each([
    [true, '', true],
    [true, '1', false],
    [false, '', false],
  ])('with a terminal: %s and NO_COLOR "%s" has colour: %s', (isTTY, noColor, coloured) => {
    vi.stubEnv('NO_COLOR', noColor).stubEnv('TERM', 'xterm')
    expect(provider.help({}, { isTTY }).includes('\x1b[1m')).toBe(coloured)
  })
})

it.each([
  [['--port=x', '--help'], 0, /^Usage: /, /^$/],
  [['--port=x'], 1, /^$/, /^Configuration is invalid \(1 problem\)\n {2}port: .*\n$/],
  [['--prot=1'], 2, /^$/, /did you mean --port.*\nRun with --help/],
  [['--port=2'], 0, /^2\n$/, /^$/],
])('loadOrExit with %j exits %d', (argv, status, out, err) => {
  const program =
    "import { cli, loadOrExit } from '@varve/provider-cli'; console.log((await loadOrExit({ defaults: { port: 1 }, providers: [cli()] })).values.port + '')"
  expect(node(script(program, 'app', ...argv))).toMatchObject({
    status,
    stdout: expect.stringMatching(out),
    stderr: expect.stringMatching(err),
  })
})

describe.each([
  [
    'commander',
    (argv, options) => {
      const program = new Command()
        .option('-p, --http-port <n>', '', '1')
        .option('--no-color')
        .addOption(new Option('--log.level <l>').default('info'))
      return fromCommander(program.parse(argv, { from: 'user' }), options)
    },
  ],
  [
    'yargs',
    (argv, options) =>
      fromYargs(
        yargs(argv)
          .option('http-port', { alias: 'p', default: 1 })
          .option('color', { type: 'boolean', default: true })
          .option('log.level', { default: 'info' }),
        options,
      ),
  ],
])('%s', (_, adapt) => {
  const below = { http: { port: 80 }, color: false, log: { level: 'warn' } }
  const values = (argv, options) => loadConfigSync({ defaults: below, providers: [adapt(argv, options)] }).values

  it('gives only what was typed, even when that equals the default', () => {
    expect(values([])).toEqual(below)
    expect(values(['-p', '1', '--log.level', 'debug', '--no-color'])).toEqual({
      http: { port: 1 },
      color: false,
      log: { level: 'debug' },
    })
  })

  it('gives the defaults if asked', () =>
    expect(values([], { useDefaults: true })).toEqual({ http: { port: 1 }, color: true, log: { level: 'info' } }))
})
