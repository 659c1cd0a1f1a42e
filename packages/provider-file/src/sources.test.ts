import fs, { chmodSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { interpolate, loadConfig, loadConfigSync, memory } from '@varve/core'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { codes, DROP_ROOT, failure, node, scratch, script, watched } from '../../../tests/support/helpers.js'
import { dotenvFile } from './dotenv.js'
import { configDir, directory, file, findFile, fromText, secretsDir, stringifyConfig, writeConfig } from './index.js'
import { yaml, yamlFile } from './yaml.js'

const load = (...providers) => loadConfig({ providers })
afterEach(() => {
  vi.unstubAllEnvs()
  vi.restoreAllMocks()
})

describe('file', () => {
  it('gives each failure its own code and its place, all in one error', async () => {
    const at = scratch({
      'bad.yaml': 'a: 1\nb: [',
      'dir.json/x': '',
      'a.xyz': '',
      'zero.ini': 'a=1\nlong enough to be no UTF-16=\0',
      'bom.ini': Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0x3d, 0xe9]),
    })
    const names = ['bad.yaml', 'dir.json', 'missing.json', 'a.xyz', 'zero.ini', 'bom.ini']
    const error = await failure(load(...names.map((name) => file(at(name)))))
    expect(codes(error)).toEqual([
      'syntax',
      'file_is_directory',
      'file_not_found',
      'unknown_format',
      'bad_encoding',
      'bad_encoding',
    ])
    expect(error.issues.map(({ origin }) => origin.source)).toEqual(names.map((name) => at(name)))
    expect(error.issues[0].message).toContain('bad.yaml:2:5')
  })

  it('reports an unreadable file, even an optional one', () => {
    const at = scratch({ 'a.json': '{}' })
    chmodSync(at(), 0o755)
    chmodSync(at('a.json'), 0)
    const program = `import { loadConfigSync } from '@varve/core'; import { jsonFile } from '@varve/provider-file/json'; ${DROP_ROOT}
      try { loadConfigSync({ providers: [jsonFile(process.argv[1], { optional: true })] }) } catch (error) { console.log(error.code, error.issues[0].message) }`
    expect(node(script(program, at('a.json'))).stdout).toBe(
      `file_unreadable cannot be read: permission denied (${at('a.json')})\n`,
    )
  })

  it.each(['.env', '.env.local', 'x.env', 'a.CFG', 'a.conf', 'my.cnf', 'a.props', 'a.prop'])(
    'tells the format of %s',
    async (name) => {
      expect((await load(file(scratch({ [name]: 'a=b' })(name)))).values).toEqual({ a: 'b' })
    },
  )

  it('expands ~', async () => {
    vi.stubEnv('HOME', scratch({ 'a.yml': 'a: 1' })())
    expect((await load(file('~/a.yml'))).values).toEqual({ a: 1 })
  })

  it('takes a YAML key with nothing after it for an empty map only where a map is expected', () => {
    const config = loadConfigSync({
      defaults: { declared: {} },
      providers: [
        memory({ below: { a: 1 }, nulled: { a: 1 } }),
        fromText('declared:\nbelow:\nnulled: null\nother:', yaml),
      ],
    })
    expect(config.values).toEqual({ declared: {}, below: { a: 1 }, nulled: null, other: null })
  })

  it.each([
    ['r { n = 2 }', [{ n: 2 }]],
    ['r { n = 2 }\nr { n = 3 }', [{ n: 2 }, { n: 3 }]],
  ])('reads the HCL blocks %j as a declared list', async (text, r) => {
    expect((await loadConfig({ defaults: { r: [{ n: 1 }] }, providers: [fromText(text, 'hcl')] })).values).toEqual({
      r,
    })
  })

  it('picks or layers YAML documents', () => {
    const path = scratch({ 'a.yaml': 'a: 1\nb: 1\n---\na: 2' })('a.yaml')
    const read = (document) => loadConfigSync({ providers: [yamlFile(path, { document })] })
    expect([read(1).values, read('merge').values]).toEqual([{ a: 2 }, { a: 2, b: 1 }])
    expect(read('merge').explain('a').shadowed[0].origin.range.start.line).toBe(1)
    expect(failure(() => read(2)).message).toContain('no document 2')
  })

  it('binds the names in .env as env does, lets them refer to each other, and leaves process.env alone', () => {
    const path = scratch({ '.env': 'APP_RETRY_MAX_ATTEMPTS=${APP_N}\nAPP_N=${NOPE:-5}\nVARVE_OTHER=1' })('.env')
    const config = loadConfigSync({
      defaults: { retry: { maxAttempts: 1 } },
      providers: [interpolate(dotenvFile(path, { prefix: 'APP' }), { env: {} })],
    })
    expect([config.values, process.env.VARVE_OTHER]).toEqual([{ retry: { maxAttempts: 5 }, n: '5' }, undefined])
    expect(config.explain('n').origin).toMatchObject({ source: path, range: { start: { line: 2, column: 7 } } })
  })
})

describe('folders', () => {
  it('layers a config folder by profile, and explains between its files', async () => {
    const at = scratch({
      'default.yaml': 'a: 1\nb: 1\nc: 1\nd: 1',
      'prod.json': '{"b":2,"c":2,"d":2}',
      'local.toml': 'c=3\nd=3',
      'local-prod.yml': 'd: 4',
      'dev.json': '{"a":9}',
    })
    const config = await load(configDir(at(), { profile: 'prod' }))
    expect(config.values).toEqual({ a: 1, b: 2, c: 3, d: 4 })
    expect(config.explain('d').shadowed.map(({ origin }) => origin.source)).toEqual(
      ['local.toml', 'prod.json', 'default.yaml'].map((name) => at(name)),
    )
  })

  it('layers a conf.d in name order, without backups, hidden files or folders', async () => {
    const at = scratch({
      '20-b.json': '{"a":2}',
      '10-a.yaml': 'a: 1\nb: 1',
      '30-c.yaml~': 'a: 3',
      '.hidden.yaml': 'z: 1',
      README: 'hello',
      'sub.json/x': '',
    })
    expect((await load(directory(at()))).values).toEqual({ a: 2, b: 1 })
  })

  it('reports each bad file of a folder, a missing folder, and a file in its place', async () => {
    const at = scratch({ 'a.json': '{', 'b.yaml': '[' })
    expect(
      codes(
        await failure(
          load(
            directory(at()),
            directory(at('no')),
            directory(at('a.json')),
            directory(at('none'), { optional: true }),
          ),
        ),
      ),
    ).toEqual(['syntax', 'syntax', 'file_not_found', 'not_a_directory'])
  })

  it("reads Docker's and Kubernetes' secrets", () => {
    const at = scratch({ 'docker/db_pin': '0042\n', 'k8s/..2026/api.id': 'k' })
    symlinkSync('..2026', at('k8s/..data'))
    symlinkSync('..data/api.id', at('k8s/api.id'))
    const config = loadConfigSync({
      defaults: { db: { pin: '' } },
      providers: [secretsDir(at('docker')), secretsDir(at('k8s'))],
    })
    expect([config.values, config.toJSON()]).toEqual([
      { db: { pin: '0042' }, api: { id: 'k' } },
      { db: { pin: '[redacted]' }, api: { id: '[redacted]' } },
    ])
  })

  it('creates the first place that findFile looks, when there is no file to save to', async () => {
    const at = scratch()
    vi.stubEnv('XDG_CONFIG_HOME', at())
    const provider = findFile({ name: 'varve-test-app', format: 'toml', optional: true })
    await (await load(provider)).save(provider, { a: 1 })
    expect(readFileSync(at('varve-test-app/varve-test-app.toml'), 'utf8')).toBe('a = 1\n')
  })
})

describe('configDir warnings', () => {
  it.each([
    ['production', ['production.js'], 'file_skipped', 'production.js'],
    ['production', ['production.yaml', 'local-production.ts'], 'file_skipped', 'local-production.ts'],
    [undefined, ['default.xml'], 'file_skipped', 'default.xml'],
    ['production', ['production.YAML'], 'file_skipped', 'production.YAML'],
    ['prodution', ['production.yaml', 'staging.yaml'], 'unknown_profile', 'did you mean production?'],
    ['production ', ['production.yaml'], 'unknown_profile', '"production "; did you mean production?'],
    ['Production', ['production.yaml'], 'unknown_profile', 'did you mean production?'],
    ['tset', ['local-test.yaml'], 'unknown_profile', 'did you mean test?'],
  ])('for the profile %j beside %j gives %s', async (profile, names, code, words) => {
    const at = scratch(Object.fromEntries(names.map((name) => [name, ''])))
    const { warnings } = await loadConfig({ providers: [configDir(at(), { profile })], onWarning() {} })
    expect(warnings).toMatchObject([{ code, message: expect.stringContaining(words) }])
  })

  it.each([
    ['development', ['default.yaml', 'production.yaml', 'staging.js']],
    ['uat', ['qa.yaml']],
    ['staging2', ['staging.yaml', 'local-staging2.yaml']],
    ['production', ['production.yaml.bak', 'local.example', 'default.yaml~', 'default.d.ts', 'production.d/a.yaml']],
  ])('for the profile %j beside %j gives none', async (profile, names) => {
    const at = scratch(Object.fromEntries(names.map((name) => [name, ''])))
    expect((await load(configDir(at(), { profile }))).warnings).toEqual([])
  })
})

describe('paths', () => {
  const linked = () => {
    const at = scratch({ 'x.json': '{"a": "near"}', 'far/x.json': '{"a": "far"}', 'far/deep/keep': '' })
    symlinkSync('far/deep', at('link'))
    return at
  }

  it.each([
    ['file', (at) => file(`${at('link')}/../x.json`)],
    ['file under ~', () => file('~/link/../x.json')],
    ['directory', (at) => directory(`${at('link')}/..`)],
    ['findFile', (at) => findFile({ name: 'x', paths: [`${at('link')}/../deep/..`] })],
  ])('%s takes .. after a link as the system does', async (_, create) => {
    const at = linked()
    vi.stubEnv('HOME', at())
    expect((await load(create(at))).values).toEqual({ a: 'far' })
  })

  it('saves to and watches the file that .. after a link leads to', async () => {
    const at = linked()
    const provider = file(`${at('link')}/../x.json`)
    const { config, reaches } = await watched(loadConfig, { providers: [provider] })
    await config.save(provider, { a: 'saved' })
    expect(readFileSync(at('far/x.json'), 'utf8')).toBe('{"a": "saved"}')
    fs.writeFileSync(at('far/x.json'), '{"a": "edited"}')
    await reaches({ a: 'edited' })
  })

  it('watches a folder under the name that the system gives it', async () => {
    const at = scratch({ 'SHORT~1/a.json': '{}', 'long name/a.json': '{}' })
    vi.spyOn(fs.realpathSync, 'native').mockImplementation((path) => path.replace('SHORT~1', 'long name'))
    const watch = vi.spyOn(fs, 'watch')
    await watched(loadConfig, { providers: [file(at('SHORT~1/a.json'))] })
    expect(new Set(watch.mock.calls.map(([folder]) => folder))).toEqual(new Set([at(), at('long name')]))
  })

  it.each([
    ['linux', ['home/.config/app', 'home/.local/etc/app', '/etc/app']],
    ['win32', ['roaming/app', 'home/.config/app', 'home/.local/etc/app', 'data/app']],
  ])('findFile on %s ignores a relative XDG_CONFIG_HOME, and looks in %j', async (platform, folders) => {
    const at = scratch()
    const variables = { HOME: at('home'), XDG_CONFIG_HOME: 'here', APPDATA: at('roaming'), ProgramData: at('data') }
    for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value)
    const stub = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform)
    const provider = findFile({ name: 'app.json' })
    stub.mockRestore()
    const { message } = await failure(load(provider))
    expect(message.replaceAll(`${at()}/`, '')).toContain(`in ${folders.join(', ')}`)
  })
})

describe('writeConfig', () => {
  it.each(['yaml', undefined, {}])('stringifyConfig refuses %j for a format', (format) => {
    const error = failure(() => stringifyConfig(loadConfigSync({}), format))
    expect([error.code, error.message]).toEqual(['invalid_option', expect.stringContaining('a format object')])
  })

  const defaults = { http: { maxAge: 1, hosts: ['a', 'b'] }, db: { user: 'u', password: 'p', url: 'pg://u:p@h' } }

  it.each(['json', 'json5', 'yaml', 'toml', 'ini', 'env', 'properties', 'hcl'])(
    'exports %s that loads again, with secrets only if asked',
    async (extension) => {
      const at = scratch()
      const config = loadConfigSync({ defaults })
      await writeConfig(config, at(`open.${extension}`))
      await writeConfig(config, at(`all.${extension}`), { secrets: 'include' })
      const blank = { http: { maxAge: 0, hosts: [''] }, db: {} }
      const reread = async (name) =>
        (await loadConfig({ defaults: blank, providers: [file(at(`${name}.${extension}`))] })).values
      expect([await reread('open'), await reread('all')]).toEqual([{ ...defaults, db: { user: 'u' } }, defaults])
      expect(statSync(at(`all.${extension}`)).mode & 0o777).toBe(0o600)
    },
  )
})

it('warns of profiles that are joined by a comma', async () => {
  const providers = [configDir(scratch({ 'default.json': '{}', 'eu.json': '{}' })(), { profile: 'staging,eu' })]
  const { warnings } = await loadConfig({ providers, onWarning() {} })
  expect(warnings.map(({ code }) => code)).toEqual(['unknown_profile'])
})
