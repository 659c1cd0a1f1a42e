import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { loadConfig, loadConfigSync } from '@varve/core'
import { describe, expect, it, vi } from 'vitest'
import { codes, failure, put, scratch, watched } from '../../../tests/support/helpers.js'
import { dotenv } from './dotenv.js'
import { configDir, directory, file, findFile } from './index.js'
import { json } from './json.js'
import { json5 } from './json5.js'
import { yaml } from './yaml.js'

const SOURCES = {
  configDir: (at, options) => configDir(at(), { profile: 'production', ...options }),
  directory: (at, options) => directory(at(), options),
  findFile: (at, options) => findFile({ name: 'production', paths: [at()], ...options }),
}
const loadSync = (provider) => loadConfigSync({ providers: [provider], onWarning() {} })
const load = (provider) => loadConfig({ providers: [provider], onWarning() {} })
const warned = ({ warnings }) => warnings.map(({ code, origin }) => `${code} ${basename(origin.source)}`)

describe.each(Object.entries(SOURCES))('%s', (_, source) => {
  it.each([
    ['production.yml', 'a: x', [json, yaml]],
    ['production.jsonc', '{"a": "x"}', [json, yaml]],
    ['production.json5', "{a: 'x'}", [json, json5]],
    ['production.env', 'A=x', [dotenv]],
    ['production.mine', 'a: x', [json, { ...yaml, name: 'mine' }]],
    ['production.conf', 'a: x', [{ ...yaml, name: 'conf' }]],
  ])('reads %s synchronously with formats', (name, text, formats) => {
    const config = loadSync(source(scratch({ [name]: text }), { formats }))
    expect([config.values, config.warnings]).toEqual([{ a: 'x' }, []])
  })

  it('warns of a file that formats leaves out', () => {
    const at = scratch({ 'production.toml': 'a = 1', 'README.md': '', 'production.toml.bak': '' })
    const config = loadSync(source(at, { formats: [json, yaml], optional: true }))
    expect([config.values, warned(config)]).toEqual([{}, ['file_skipped production.toml']])
  })

  it('leaves out a .json5 file by default, with a warning', async () => {
    const config = await load(source(scratch({ 'production.json5': '{a: 5, b: 5}', 'production.yaml': 'a: 1' })))
    expect([config.values, warned(config)]).toEqual([{ a: 1 }, ['file_skipped production.json5']])
  })

  it('lets the same file win whatever the order of formats', async () => {
    const at = scratch({ 'production.json': '{"a": 1}', 'production.yaml': 'a: 2' })
    expect(loadSync(source(at, { formats: [yaml, json] })).values).toEqual((await load(source(at))).values)
  })

  it.each([
    ['no formats', { formats: [] }],
    ['names for formats', { formats: ['json'] }],
    ['one format for a list', { formats: json }],
    ['two formats of one name', { formats: [json, { ...yaml, name: 'json' }] }],
    ['format beside formats', { formats: [json], format: 'json' }],
    ["a format's option beside formats", { formats: [yaml], document: 1 }],
  ])('refuses %s', (_, options) => expect(failure(() => source(scratch(), options)).code).toBe('invalid_option'))
})

describe('findFile', () => {
  it('warns only of files that it would have found first', () => {
    const at = scratch({ 'a/app.toml': '', 'b/app.yaml': 'a: 1', 'b/app.ini': '', 'c/app.toml': '' })
    const config = loadSync(findFile({ name: 'app', paths: ['a', 'b', 'c'].map((each) => at(each)), formats: [yaml] }))
    expect([config.values, warned(config)]).toEqual([{ a: 1 }, ['file_skipped app.toml']])
  })

  it('names a file that it left out when it finds none', () => {
    const provider = findFile({ name: 'app', paths: [scratch({ 'app.toml': '' })()], formats: [yaml] })
    expect(codes(failure(() => loadSync(provider)))).toEqual(['file_not_found', 'file_skipped'])
  })

  it('reads a .json5 file that is asked for by name', async () => {
    const at = scratch({ 'app.json5': '{a: 1}' })
    expect((await load(findFile({ name: 'app.json5', paths: [at()] }))).values).toEqual({ a: 1 })
  })

  it('refuses a name in a format that is not listed', () =>
    expect(failure(() => findFile({ name: 'app.toml', paths: [], formats: [json] })).code).toBe('invalid_option'))

  it('saves to a new file in a listed format', async () => {
    const at = scratch()
    const provider = findFile({ name: 'app', paths: [at()], formats: [json5], optional: true })
    await loadSync(provider).save(provider, { a: 'x' })
    expect(readFileSync(at('app.json5'), 'utf8')).toBe("{\n  a: 'x'\n}\n")
  })
})

describe('configDir with several profiles', () => {
  const STEMS = ['default', 'staging', 'eu', 'local', 'local-staging', 'local-eu']

  it.each(STEMS.map((stem, index) => [stem, index]))('lets %s win over those before it', (stem, index) => {
    const files = STEMS.slice(0, index + 1).map((each) => [`${each}.yaml`, `top: ${each}\n${each}: 1`])
    const { values } = loadSync(
      configDir(scratch(Object.fromEntries(files))(), { profile: ['staging', 'eu'], formats: [yaml] }),
    )
    expect([values.top, Object.keys(values).length]).toEqual([stem, index + 2])
  })

  it.each([
    [[], []],
    [['', 'staging'], []],
    [['eu1', 'eu2'], []],
    [['stagign', 'eu1', 'stagign'], ['unknown_profile']],
    [
      ['stagign', 'us'],
      ['file_skipped', 'unknown_profile'],
    ],
  ])('for %j warns %j', async (profile, expected) => {
    const at = scratch({ 'staging.yaml': '', 'eu1.yaml': '', 'us.js': '' })
    expect((await load(configDir(at(), { profile }))).warnings.map(({ code }) => code)).toEqual(expected)
  })

  it("sees a later profile's file appear", async () => {
    const at = scratch({ 'staging.yaml': 'a: 1' })
    const providers = [configDir(at(), { profile: ['staging', 'eu'], formats: [json, yaml] })]
    const { config } = await watched(loadConfig, { providers })
    put(at('eu.json'), '{"a": 2}')
    await vi.waitFor(() => expect(config.values).toEqual({ a: 2 }), 10_000)
  })

  it('saves through a file above it', async () => {
    const at = scratch({ 'staging.yaml': 'a: 1', 'eu.yaml': 'a: 2 # c\n' })
    const eu = file(at('eu.yaml'))
    const config = await loadConfig({ providers: [configDir(at(), { profile: ['staging', 'eu'] }), eu] })
    await config.save(eu, { a: 3 })
    expect([config.values, readFileSync(at('eu.yaml'), 'utf8')]).toEqual([{ a: 3 }, 'a: 3 # c\n'])
  })
})
