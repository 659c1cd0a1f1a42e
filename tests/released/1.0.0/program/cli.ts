import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'
import { loadConfigSync } from '@varve/core'
import {
  type AdapterOptions,
  type CliOptions,
  type CliProvider,
  type Command,
  type CommanderCommand,
  cli,
  type Flag,
  type FlagType,
  fromCommander,
  fromYargs,
  type HelpOptions,
  type Terminal,
  type YargsParser,
} from '@varve/provider-cli'
import { env } from '@varve/provider-env'
import { param, parameters } from '@varve/schema'
import { valuesOf } from './support/values-of.js'

const TYPES: [type: FlagType, text: string, value: unknown][] = [
  ['string', '007', '007'],
  ['bool', 'yes', true],
  ['boolean', 'false', false],
  ['int', '7', 7],
  ['float', '1.5', 1.5],
  ['number', '1e3', 1000],
  ['duration', '2s', 2000],
  ['bytes', '1KiB', 1024],
]

for (const [type, text, value] of TYPES) {
  test(`a flag of the type ${type} is converted`, async () => {
    assert.deepEqual(await valuesOf(cli({ argv: [`--it=${text}`], flags: [{ name: 'it', type }] })), { it: value })
  })
}

const flags: Flag[] = [
  { name: 'port', aliases: ['p'], type: 'int', key: 'http.port', usage: 'Where to listen' },
  { name: 'tag', multiple: true },
  { name: 'region', envVars: ['UNSET', 'REGION'] },
  { name: 'level', default: 'info' },
  { name: 'dry', type: 'bool', key: false },
]
const commands: Command[] = [
  {
    name: 'remote',
    aliases: ['r'],
    usage: 'Manage remotes',
    commands: [{ name: 'add', args: '<url>', flags: [{ name: 'force', type: 'bool', key: false }] }],
  },
]

test('listed flags are a layer, and can be read one by one', () => {
  const options: CliOptions = {
    name: 'flags',
    flags,
    env: { REGION: 'east' },
    argv: ['-p', '80', '--tag=a', '--tag=b', '--dry'],
  }
  const provider: CliProvider = cli(options)
  const config = loadConfigSync({ providers: [provider] })
  assert.deepEqual(config.values, { http: { port: 80 }, tag: ['a', 'b'], region: 'east' })
  assert.deepEqual(config.ordering, ['flags'])
  assert.deepEqual(
    [provider.option<boolean>('dry'), provider.option('level'), provider.wantsHelp()],
    [true, 'info', false],
  )
  assert.deepEqual(
    provider
      .typed()
      .slice(0, 3)
      .map(({ name, text }) => [name, text]),
    [
      ['port', '80'],
      ['tag', 'a'],
      ['tag', 'b'],
    ],
  )
})

test('the defaults of flags can count as typed', async () => {
  assert.deepEqual(await valuesOf(cli({ argv: [], env: {}, flags, useDefaults: true })), { level: 'info' })
})

test('a command is chosen, with its flags and arguments', () => {
  const provider = cli({ commands, argv: ['r', 'add', '--force', 'somewhere'] })
  assert.deepEqual([provider.command(), provider.args(), provider.option('force')], ['remote add', ['somewhere'], true])
})

test('help has what the program, its schema and its providers say', () => {
  const provider = cli({ program: 'shop', usage: 'Sells things', flags, commands, argv: ['--help'] })
  const options: HelpOptions = {
    schema: parameters({ workers: param.int('How many') }),
    providers: [env({ prefix: 'APP' })],
  }
  const terminal: Terminal = { isTTY: false, columns: 40 }
  const help = provider.help(options, terminal)
  assert.equal(provider.wantsHelp(), true)
  for (const part of [
    'shop',
    'Sells things',
    'Where to listen',
    'Manage remotes',
    '--workers',
    'How many',
    'APP__WORKERS',
  ]) {
    assert.ok(help.includes(part), part)
  }
  assert.ok(help.split('\n').every((line) => line.length <= 40))
  assert.ok(provider.help().includes('--port'))
})

test('the options of a commander command and its parent are taken', async () => {
  const commandWith = (
    name: string,
    value: string,
    source: string,
    parent: CommanderCommand | null,
  ): CommanderCommand => ({
    parent,
    options: [{ envVar: name.toUpperCase(), name: () => name, attributeName: () => name }],
    getOptionValue: () => value,
    getOptionValueSource: () => source,
  })
  const command = commandWith('host', 'h', 'env', commandWith('level', 'info', 'default', null))
  const options: AdapterOptions = { name: 'parsed', useDefaults: true }
  assert.deepEqual(await valuesOf(fromCommander(command)), { host: 'h' })
  const config = loadConfigSync({ providers: [fromCommander(command, options)] })
  const { origin } = config.explain('host')
  assert.deepEqual([config.values, origin?.provider, origin?.source], [{ level: 'info', host: 'h' }, 'parsed', 'HOST'])
})

test('the options of a yargs instance are taken, after it has been made to parse', async () => {
  let parsed: YargsParser['parsed'] = false
  const parser: YargsParser = {
    get parsed() {
      return parsed
    },
    parseSync() {
      const argv = { _: [], $0: 'shop', port: 80, p: 80, level: 'info' }
      parsed = { argv, aliases: { port: ['p'], p: ['port'], level: [] }, defaulted: { level: true } }
      return argv
    },
  }
  assert.deepEqual(await valuesOf(fromYargs(parser)), { port: 80 })
  assert.deepEqual(await valuesOf(fromYargs(parser, { useDefaults: true })), { port: 80, level: 'info' })
})

const EXITS: [behaviour: string, argv: string[], status: number, output: RegExp][] = [
  ['goes on with the flag of a declared key', ['--http.max-body', '2'], 0, /^2\n$/],
  ['ends with help', ['--help'], 0, /--http\.max-body/],
  ['ends with 1 for a bad value', ['--http.max-body', 'x'], 1, /^$/],
  ['ends with 2 for an unknown flag', ['--nonsense'], 2, /^$/],
]

for (const [behaviour, argv, status, output] of EXITS) {
  test(`an application ${behaviour}`, () => {
    const application = fileURLToPath(new URL('support/application.js', import.meta.url))
    const result = spawnSync(process.execPath, [application, ...argv], { encoding: 'utf8' })
    assert.equal(result.status, status)
    assert.match(result.stdout, output)
  })
}
