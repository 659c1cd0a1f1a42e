import { readdirSync, readFileSync, renameSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { blocksOf } from '../manual/blocks.js'
import { put } from '../support/helpers.js'
import { PLATFORMS, project } from './platform.js'
import { windowsPath } from './wine.js'

const crlf = (text) => text.replaceAll('\n', '\r\n')
const windows = (files) => project('Windows', files)

/** Runs a module in which `varve` is imported, and gives the JSON that it passes to `report`. */
async function evaluate({ at, node }, text, variables?) {
  const report = 'const report = (value) => console.log(JSON.stringify(value))'
  put(at('program.mjs'), `import * as fs from 'node:fs'\nimport * as varve from 'varve'\n${report}\n${text}`)
  const { status, stdout, stderr } = await node(['program.mjs'], variables)
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
  return JSON.parse(stdout)
}

it("runs the README's example, checked out with CRLF", async () => {
  const blocks = blocksOf('README.md')
  const shown = (name) => blocks.find(({ file }) => file === name).content
  const { at, jiti, varve } = windows({ '.env': crlf(shown('.env')), 'app.ts': crlf(shown('app.ts')) })
  expect(await varve(['init'])).toMatchObject({ status: 0, stderr: '' })
  expect(`// varve.config.ts\n${readFileSync(at('varve.config.ts'), 'utf8')}`).toBe(shown('varve.config.ts'))
  const [ran, explained] = [await jiti('app.ts'), await varve(['explain', 'PORT'], { PORT: '9000' })]
  expect(ran.stdout + explained.stdout).toBe(blocks.find(({ language }) => language === 'text').content)
})

describe('sources', () => {
  const FORMATS = {
    'a.json': '{\n  "port": 1\n}\n',
    'a.json5': '// Kept\n{\n  port: 1,\n}\n',
    'a.yaml': '# Kept\nport: 1\n',
    'a.toml': '# Kept\nport = 1\n',
    'a.ini': '; Kept\nport = 1\n',
    'a.properties': '# Kept\nport=1\n',
    'a.hcl': '# Kept\nport = 1\n',
    'a.env': '# Kept\nPORT=1\n',
  }

  it('reads and saves each format, and keeps its CRLF', async () => {
    const folder = windows(Object.fromEntries(Object.entries(FORMATS).map(([name, text]) => [name, crlf(text)])))
    const program = `
      const ports = []
      for (const name of ${JSON.stringify(Object.keys(FORMATS))}) {
        const source = varve.file(name)
        const config = await varve.loadConfig({ defaults: { port: 0 }, providers: [source] })
        ports.push(config.values.port)
        await config.save(source, { port: 2 })
      }
      report([process.platform, ports])`
    expect(await evaluate(folder, program)).toEqual(['win32', Object.keys(FORMATS).map(() => 1)])
    for (const [name, text] of Object.entries(FORMATS)) expect(folder.read(name)).toBe(crlf(text.replace('1', '2')))
    expect(readdirSync(folder.at()).filter((name) => name.includes('.varve-'))).toEqual([])
  })

  it('reads each source of files, by each kind of path', async () => {
    const folder = windows({
      'sub/a.yaml': 'from: file',
      'home/a.yaml': 'from: home',
      'roaming/shop/shop.toml': 'from = "appData"',
      '.git/HEAD': '',
      'upper.json': '{ "from": "up" }',
      'config/default.yaml': 'from: default',
      'config/production.yaml': 'from: profile',
      'conf.d/10-a.yaml': 'from: first',
      'conf.d/20-b.json': '{ "from": "last" }',
      'secrets/from': 'secret\r\n',
      'classic/default.js': 'module.exports = require("./shared.cjs")',
      'classic/shared.cjs': 'exports.from = "nodeConfig"',
      'utf16.ini': Buffer.from('\ufefffrom = é\r\n', 'utf16le'),
    })
    const cases = {
      "file('sub\\\\a.yaml')": 'file',
      "file('SUB/A.yaml')": 'file',
      "file(import.meta.dirname + '\\\\sub\\\\a.yaml')": 'file',
      "file('\\\\\\\\?\\\\' + import.meta.dirname + '\\\\sub\\\\a.yaml')": 'file',
      "file(new URL('sub/a.yaml', import.meta.url))": 'file',
      "file('~/a.yaml')": 'home',
      "file('~\\\\a.yaml')": 'home',
      "file('utf16.ini')": 'é',
      "file('Q:\\\\absent.yaml', { optional: true })": 'nowhere',
      "findFile({ name: 'shop' })": 'appData',
      "findFile({ name: 'upper', paths: ['sub'], up: true })": 'up',
      "configDir('config', { profile: 'production' })": 'profile',
      "directory('conf.d')": 'last',
      "secretsDir('secrets')": 'secret',
      "nodeConfig({ dir: 'classic', env: {}, argv: [] })": 'nodeConfig',
    }
    const program = `
      process.env.USERPROFILE = ${JSON.stringify(windowsPath(folder.at('home')))}
      process.env.APPDATA = ${JSON.stringify(windowsPath(folder.at('roaming')))}
      const read = (provider) => varve.loadConfig({ defaults: { from: 'nowhere' }, providers: [provider] })
        .then((config) => config.values.from, (error) => error.message)
      report({ ${Object.keys(cases).map((call) => `${JSON.stringify(call)}: await read(varve.${call})`)} })`
    expect(await evaluate(folder, program)).toEqual(cases)
  })

  it("reads .env files with CRLF, and ignores the case of a real variable's name", async () => {
    const folder = windows({
      '.env': crlf(`HOST=localhost\nURL=http://\${HOST}/\${ZONE} # A comment\nTEXT="a\nb"\nPORT=1\n`),
      '.env.production': crlf('\ufeffHOST=example.com\n'),
    })
    const program = `
      const config = varve.loadConfigSync({
        defaults: { host: '', url: '', text: '', port: 0 },
        providers: [varve.dotenvFiles({ mode: 'production', populate: true })],
      })
      report([config.values, process.env.host, process.env.PORT])`
    const values = { host: 'example.com', url: 'http://example.com/eu', text: 'a\nb', port: 2 }
    expect(await evaluate(folder, program, { Port: '2', zone: 'eu' })).toEqual([values, 'example.com', '2'])
  })
})

it('watches an edit, a replacement, a save, and a file in a new folder', async () => {
  const program = `
    const source = varve.file('a.yaml')
    const providers = [source, varve.file('later/b.yaml', { optional: true })]
    const config = await varve.loadConfig({ providers, watch: true })
    const other = await varve.loadConfig({ providers: [varve.file('a.yaml', { name: 'other' })] })
    const steps = [
      () => fs.writeFileSync('a.yaml', 'port: 1'),
      () => { fs.writeFileSync('new', 'port: 2'); fs.renameSync('new', 'a.yaml') },
      () => other.save('other', { port: 3 }),
      () => { fs.mkdirSync('later'); fs.writeFileSync('later/b.yaml', 'port: 4') },
    ]
    const alive = setInterval(() => {}, 1000)
    const seen = []
    for (const step of steps) {
      const changed = new Promise((done) => config.onChange(done))
      await step()
      await changed
      seen.push(config.values.port)
    }
    clearInterval(alive)
    await config.close()
    report(seen)`
  expect(await evaluate(windows({ 'a.yaml': 'port: 0' }), program)).toEqual([1, 2, 3, 4])
})

describe('locks', () => {
  const SAVE = `
    import { file, loadConfig } from 'varve'
    const source = file('settings/a.json', { optional: true })
    const config = await loadConfig({ providers: [source] })
    for (const key of process.argv.slice(2)) await config.save(source, { [key]: true })`

  it('loses no key when several processes save to one file', async () => {
    const { at, node, read } = windows({ 'save.mjs': SAVE })
    const keys = ['a', 'b', 'c'].map((writer) => Array.from({ length: 8 }, (_, index) => writer + index))
    const results = await Promise.all(keys.map((own) => node(['save.mjs', ...own])))
    expect(results).toEqual(keys.map(() => ({ status: 0, stdout: '', stderr: '' })))
    expect(Object.keys(JSON.parse(read('settings/a.json'))).sort()).toEqual(keys.flat())
    expect(readdirSync(at('settings'))).toEqual(['a.json'])
  })

  it('breaks the lock of a process that was killed while saving', async () => {
    const die = `
      import fs from 'node:fs'
      import { file, loadConfig } from 'varve'
      const validate = (value) => {
        if (fs.existsSync('settings/.a.json.varve-lock')) process.kill(process.pid, 'SIGKILL')
        return { value }
      }
      const source = file('settings/a.json')
      const config = await loadConfig({ schema: { '~standard': { version: 1, vendor: 'test', validate } }, providers: [source] })
      await config.save(source, { lost: true })`
    const { at, node, read } = windows({ 'save.mjs': SAVE, 'die.mjs': die, 'settings/a.json': '{}' })
    await node(['die.mjs'])
    expect(readdirSync(at('settings'))).toContain('.a.json.varve-lock')
    expect((await node(['save.mjs', 'kept'])).status).toBe(0)
    expect([JSON.parse(read('settings/a.json')), readdirSync(at('settings'))]).toEqual([{ kept: true }, ['a.json']])
  })
})

describe('the command', () => {
  const FILES = {
    'varve.config.mjs': `
      import { defineConfig, file, param, parameters } from 'varve'
      const schema = parameters({ port: param.port('Port').default(80), host: param.string('Host').optional() })
      export default defineConfig(() => ({ schema, providers: [file('config/app.yaml')] }))`,
    'config/app.yaml': crlf('# Kept\nport: 1\n'),
  }

  it.each([
    ['check', 0, ''],
    ['check --file config\\absent.yaml', 1, 'absent.yaml'],
    ['get port --config .\\varve.config.mjs', 0, '1\n'],
    ['convert --to toml', 0, 'port = 1'],
    ['generate env', 0, 'PORT'],
    ['lint', 0, ''],
    // Git for Windows is in neither apt nor npm, so only its absence is tested.
    ['diff --rev HEAD', 2, 'git'],
  ])('ends `%s` with status %i', async (line, expected, words) => {
    const { status, stdout, stderr } = await windows(FILES).varve(line.split(' '))
    expect([status, stdout + stderr]).toEqual([expected, expect.stringContaining(words)])
  })

  it('sets and unsets a key', async () => {
    const { varve, read } = windows(FILES)
    expect((await varve(['set', 'host', 'C:\\café'])).status).toBe(0)
    expect((await varve(['unset', 'port'])).status).toBe(0)
    expect(read('config/app.yaml')).toBe(crlf('# Kept\nhost: "C:\\\\café"\n'))
  })

  it('prints changes while it watches', async () => {
    const { at, startVarve } = windows(FILES)
    const { output } = startVarve(['watch', '--json'])
    let port = 1
    const editAndLook = () => {
      put(at('new'), `port: ${++port}`)
      renameSync(at('new'), at('config/app.yaml'))
      return output().stdout
    }
    await expect.poll(editAndLook, { interval: 1000 }).toContain('"port"')
  })

  const SHOW = 'console.log(JSON.stringify([process.env.PORT, ...process.argv.slice(2)])); process.exitCode = 7'

  it('runs a program with the values, and ends with its status', async () => {
    const { varve } = windows({ ...FILES, 'show.cjs': SHOW })
    const result = await varve(['run', '--', 'node', 'show.cjs', 'a b', '"&%PORT%'])
    expect(result).toEqual({ status: 7, stdout: `${JSON.stringify(['1', 'a b', '"&%PORT%'])}\n`, stderr: '' })
  })

  it.each([
    ['on the PATH', 'show'],
    ['by its path', 'my tools\\show.cmd'],
  ])('runs a .cmd file %s', async (_, program) => {
    const { at, varve } = windows({
      ...FILES,
      'my tools/show.cjs': SHOW,
      'my tools/show.cmd': '@node "%~dp0show.cjs" %*\r\n',
    })
    const WINEPATH = `${windowsPath(at('my tools'))};${PLATFORMS.Windows.env.WINEPATH}`
    const result = await varve(['run', '--', program, '--flag', 'a b'], { WINEPATH })
    expect(result).toEqual({ status: 7, stdout: `${JSON.stringify(['1', '--flag', 'a b'])}\n`, stderr: '' })
  })

  it('fails to run a program that does not exist', async () => {
    const { status, stderr } = await windows(FILES).varve(['run', '--', 'absent'])
    // Wine's cmd.exe and Microsoft's give different statuses.
    expect(status).toBeGreaterThan(0)
    expect(stderr).toContain('absent')
  })
})
