import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, symlinkSync } from 'node:fs'
import { loadConfig, loadConfigSync, readConfigSync } from '@varve/core'
import { expect, it } from 'vitest'
import { failure, put, scratch, watched } from '../../../../tests/support/helpers.js'
import { configDir, directory, file, findFile, secretsDir } from '../index.js'
import { json } from '../json.js'
import * as reading from '../read.js'
import { yaml, yamlFile } from '../yaml.js'

const imports = true

function load(files, options) {
  const at = scratch(files)
  return loadConfig({ providers: [file(at(Object.keys(files)[0]), { imports })], ...options })
}

it.each([
  ['a.yaml', '$import: [b.json, { path: none.ini, optional: true }]\nown: x'],
  ['a.json', '{ "$import": "b.json", "own": "x" }'],
  ['a.json5', "{ $import: ['b.json'], own: 'x' }"],
  ['a.toml', '"$import" = [{ path = "b.json" }]\nown = "x"'],
  ['a.ini', '$import = b.json\nown = x'],
  ['a.properties', '$import.0=b.json\n$import.1.path=none.ini\n$import.1.optional=true\nown=x'],
  ['a.hcl', '"$import" = ["b.json"]\nown = "x"'],
])('follows the imports of %s', async (name, text) => {
  const config = await load({ [name]: text, 'b.json': '{ "own": "b", "base": 1 }' })
  expect([config.values, config.warnings]).toEqual([{ own: 'x', base: 1 }, []])
})

it('puts a file that is reached twice at its first place, by whatever path', async () => {
  const at = scratch({
    'a.yaml': '$import: [sub/b.yaml, link.yaml]\nlist: [a]',
    'sub/b.yaml': '$import: ../base.yaml\nlist: [b]',
    'base.yaml': 'list: [base]',
  })
  symlinkSync('base.yaml', at('link.yaml'))
  const config = await loadConfig({ providers: [file(at('a.yaml'), { imports })], merge: { list: 'append' } })
  expect(config.values.list).toEqual(['base', 'b', 'a'])
  expect(config.explain('list.0').origin.source).toBe(at('base.yaml'))
})

it.each([
  ['directory', (at) => directory(at('c'), { imports })],
  ['configDir', (at) => configDir(at('c'), { imports })],
  ['findFile', (at) => findFile({ name: 'default', paths: [at('c')], imports })],
  ['formats', (at) => directory(at('c'), { imports, formats: [yaml, json] })],
  ['yamlFile', (at) => yamlFile(at('c/default.yaml'), { imports })],
  ['a reading yamlFile', (at) => reading.yamlFile(at('c/default.yaml'), { imports })],
])('follows imports from %s', async (_, source) => {
  const at = scratch({ 'c/default.yaml': '$import: ../b.json\na: 1', 'b.json': '{ "b": 2 }' })
  expect((await loadConfig({ providers: [source(at)] })).values).toEqual({ a: 1, b: 2 })
})

it('stays synchronous with one format, and refuses a file in another', () => {
  const at = scratch({ 'a.yaml': '$import: b', b: 'b: 1', 'c.yaml': '$import: d.toml', 'd.toml': 'a = "b: c"' })
  const read = (name) => readConfigSync({ providers: [reading.yamlFile(at(name), { imports })] })
  expect(read('a.yaml')).toEqual({ b: 1 })
  expect(failure(() => read('c.yaml')).message).toMatch(/reads only yaml.*c.yaml:1:10/)
})

it("finds a package's file as Node does, and that file's own imports beside it", async () => {
  const config = await load({
    'app/a.yaml': "$import: [{ package: '@acme/config/base' }, { package: other/a.yaml, optional: true }]",
    'node_modules/@acme/config/package.json': '{ "exports": { "./base": "./files/base.yaml" } }',
    'node_modules/@acme/config/files/base.yaml': '$import: more.toml\na: 1',
    'node_modules/@acme/config/files/more.toml': 'b = 2',
  })
  expect(config.values).toEqual({ a: 1, b: 2 })
})

it.each([
  ['none.yaml', 'file_not_found', 'none.yaml'],
  ['{ package: none/a.yaml }', 'file_not_found', 'no installed package has none/a.yaml'],
  ['{ package: ./b.yaml }', 'invalid_import', "a package's file"],
  ['{ package: closed/a.yaml }', 'invalid_import', 'ERR_PACKAGE_PATH_NOT_EXPORTED'],
  ['7', 'invalid_import', 'expected a path'],
  ['""', 'invalid_import', 'expected a path'],
  ['null', 'invalid_import', 'expected a path'],
  ['[[b.yaml]]', 'invalid_import', 'expected a path'],
  ['{ path: b.yaml, optinal: true }', 'invalid_import', 'expected a path'],
  ['{ path: b.yaml, optional: maybe }', 'invalid_import', 'true or false'],
  ['folder.yaml', 'file_is_directory', 'found a directory'],
  ['b.js', 'unknown_format', 'b.js'],
  ['a.yaml', 'import_cycle', 'a.yaml -> '],
])('refuses $import: %s at its line', async (text, code, reason) => {
  const { issues } = await failure(
    load({
      'a.yaml': `a: 1\n$import: ${text}`,
      'b.js': '',
      'folder.yaml/a': '',
      'node_modules/closed/package.json': '{ "exports": {} }',
    }),
  )
  expect(issues).toMatchObject([
    { code, message: expect.stringContaining(reason), origin: { range: { start: { line: 2 } } } },
  ])
})

it('refuses an item that its format reads as a key of its own', async () => {
  expect((await failure(load({ 'a.ini': '$import.0 = b.ini', 'b.ini': '' }))).code).toBe('invalid_import')
})

it('shows the chain of a circle, and reports each broken file once', async () => {
  const { issues } = await failure(
    load({ 'a.yaml': '$import: [b.yaml, bad.json]', 'b.yaml': '$import: [bad.json, a.yaml]', 'bad.json': '\n{,' }),
  )
  expect(issues.map(({ code }) => code)).toEqual(['syntax', 'import_cycle'])
  expect(issues[1].message).toMatch(/a.yaml -> .*b.yaml -> .*a.yaml \(.*b.yaml:1:21\)/)
})

it.skipIf(process.platform === 'win32')('does not wait on a pipe', async () => {
  const at = scratch({ 'a.yaml': '$import: pipe.yaml' })
  execFileSync('mkfifo', [at('pipe.yaml')])
  expect((await failure(loadConfig({ providers: [file(at('a.yaml'), { imports })] }))).code).toBe('file_unreadable')
})

/** Each file imports both of the next level, which would double at each. */
function diamonds(levels) {
  const text = (level) => `${level < levels ? `$import: [a${level + 1}.yaml, b${level + 1}.yaml]` : ''}\nk${level}: 1`
  const names = Array.from({ length: levels + 1 }, (_, level) =>
    ['a', 'b'].map((side) => [`${side}${level}.yaml`, text(level)]),
  )
  return Object.fromEntries(names.flat())
}

it('reads each file of 40 diamonds once', async () => {
  expect((await load(diamonds(40))).keys()).toHaveLength(41)
})

it.each([{ bytes: 500 }, { nodes: 100 }, { depth: 20 }])('holds all the files together to %j', async (limits) => {
  const { issues } = await failure(load(diamonds(40), { limits }))
  expect(issues).toMatchObject([{ code: 'limit_exceeded', origin: { range: { start: { line: 1 } } } }])
})

it('keeps the key, with a warning, without the option', () => {
  const config = loadConfigSync({
    providers: [yamlFile(scratch({ 'a.yaml': '$import: b.yaml' })('a.yaml'))],
    onWarning() {},
  })
  expect([config.values, config.warnings.map(({ code }) => code)]).toEqual([{ $import: 'b.yaml' }, ['import_ignored']])
})

it('refuses the option on a source that reads no data files', () => {
  expect(failure(() => secretsDir('a', { imports })).code).toBe('invalid_option')
})

it('saves to the top file alone, and checks the save together with its imports', async () => {
  const at = scratch({ 'a.yaml': '$import: b.yaml # base\n', 'b.yaml': 'low: 1\nhigh: 5\n' })
  const provider = file(at('a.yaml'), { imports })
  const validate = ({ low, high }) => {
    if (!(low < high)) throw new Error('low must be under high')
  }
  const config = await loadConfig({ providers: [provider], validate, defaults: { low: 0, high: 0 }, strict: true })
  await config.save(provider, { low: 2 })
  await failure(config.save(provider, { low: 9 }))
  expect(config.values).toEqual({ low: 2, high: 5 })
  expect(['a.yaml', 'b.yaml'].map((name) => readFileSync(at(name), 'utf8'))).toEqual([
    '$import: b.yaml # base\nlow: 2\n',
    'low: 1\nhigh: 5\n',
  ])
})

it('watches the imports as they change, and keeps the last good values', async () => {
  const at = scratch({ 'a.yaml': '$import: b.yaml', 'b.yaml': 'v: 1', 'other/c.toml': 'v = 3' })
  const { config, errors, reaches } = await watched(loadConfig, { providers: [file(at('a.yaml'), { imports })] })
  put(at('b.yaml'), 'v: 2')
  await reaches({ v: 2 })
  put(at('a.yaml'), '$import: other/c.toml')
  await reaches({ v: 3 })
  rmSync(at('b.yaml'))
  put(at('other/c.toml'), '"$import" = "new/d.json"\nv = 4')
  await expect.poll(() => errors.at(-1)?.code).toBe('file_not_found')
  expect(config.values).toEqual({ v: 3 })
  put(at('other/new/d.json'), '{ "w": 5 }')
  await reaches({ v: 4, w: 5 })
})
