import { loadConfig, loadConfigSync } from '@varve/core'
import { expect, it } from 'vitest'
import { failure, scratch } from '../../../tests/support/helpers.js'
import { hclFile } from './hcl.js'
import { directory, file } from './index.js'
import { iniFile } from './ini.js'

const valuesOf = async (provider) => (await loadConfig({ providers: [provider] })).values

/** Each dialect reads this differently. */
const INI = '[s]\nk = "a\\\\b"\n'
const AS = { standard: { s: { k: 'a\\\\b' } }, git: { s: { k: 'a\\b' } }, systemd: { s: { k: '"a\\\\b"' } } }

it.each([
  ...['x.tfvars', 'job.nomad', 'x.toml.sample', 'x.hcl.dist'].map((name) => [name, 'a = 1', { a: 1 }]),
  ...['.editorconfig', 'app.ini.example', 'conf.d/a.conf', 'service.d/a.conf'].map((name) => [name, INI, AS.standard]),
  ...['.gitconfig', '.gitmodules', '.git/config', '.git/modules/m/config', '.config/git/config'].map((name) => [
    name,
    INI,
    AS.git,
  ]),
  ...['a.service', 'a@.timer', 'a.service.example', 'a.service.d/override.conf', 'systemd/system/service.d/a.conf'].map(
    (name) => [name, INI, AS.systemd],
  ),
])('knows %s', async (name, text, values) =>
  expect(await valuesOf(file(scratch({ [name]: text })(name)))).toEqual(values),
)

it.each(['config', 'service', 'a.example'])('does not guess at %s', async (name) =>
  expect((await failure(valuesOf(file(scratch({ [name]: INI })(name))))).code).toBe('unknown_format'),
)

it("leaves samples and other programs' files out of a folder", async () => {
  const at = scratch({ 'a.ini': 'a = 1', 'b.ini.example': 'b = 1', 'c.tfvars': 'c = 1', 'd.service': INI })
  expect(await valuesOf(directory(at()))).toEqual({ a: '1' })
})

it('chooses the dialect by the name in iniFile, unless one is given', () => {
  const path = scratch({ '.gitconfig': INI })('.gitconfig')
  expect(loadConfigSync({ providers: [iniFile(path)] }).values).toEqual(AS.git)
  expect(loadConfigSync({ providers: [iniFile(path, { dialect: 'systemd' })] }).values).toEqual(AS.systemd)
})

it.each([file, iniFile])('takes a dialect that is undefined for one that is not given: %#', async (source) => {
  const path = scratch({ '.gitconfig': INI })('.gitconfig')
  expect(await valuesOf(source(path, { dialect: undefined }))).toEqual(AS.git)
})

it.each([file, hclFile])('passes expressions on to HCL: %#', async (source) => {
  const path = scratch({ 'a.nomad': 'a = "${node.class}"' })('a.nomad')
  expect(await valuesOf(source(path, { expressions: 'text' }))).toEqual({ a: '${node.class}' })
})

it.each([
  ['prod', { db: { host: 'p', pool: 1 }, profile: 'prod' }],
  ['test', { db: { host: 'h', pool: 1 } }],
])('layers the YAML documents that a predicate accepts, for %s', async (wanted, values) => {
  const text = 'db: {host: h, pool: 1}\n---\nprofile: prod\ndb: {host: p}\n---\nprofile: dev\ndb: {pool: 2}\n---\n'
  const path = scratch({ 'a.yaml': text })('a.yaml')
  expect(await valuesOf(file(path, { document: ({ profile = wanted }) => profile === wanted }))).toEqual(values)
  expect(await valuesOf(file(path, { document: () => false }))).toEqual({})
})
