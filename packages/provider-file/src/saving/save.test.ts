import { spawnSync } from 'node:child_process'
import fs, {
  chmodSync,
  chownSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { loadConfig, memory } from '@varve/core'
import { afterEach, expect, it, vi } from 'vitest'
import { DROP_ROOT, failure, node, ROOT, scratch, script, startNode } from '../../../../tests/support/helpers.js'
import { file } from '../index.js'

const read = (path) => readFileSync(path, 'utf8')
const OPEN = `import { loadConfigSync } from '@varve/core'; import { jsonFile } from '@varve/provider-file/json'
  const config = loadConfigSync({ providers: [jsonFile(process.argv[1], { name: 'f' })] });`
afterEach(() => vi.restoreAllMocks())

async function open(path, options = {}) {
  const config = await loadConfig({
    providers: [file(path, { name: 'f', optional: true }), memory({ above: 1 })],
    defaults: { below: 1 },
    onWarning() {},
    ...options,
  })
  return { config, save: (values) => config.save('f', values) }
}

it('edits what is on disk now, and leaks no other layer into it', async () => {
  const at = scratch({ 'a.yaml': 'max_age: 1\n' })
  const { config, save } = await open(at('a.yaml'), { defaults: { below: 1, maxAge: 0 } })
  writeFileSync(at('a.yaml'), 'max_age: 1\ntheirs: 1 # kept\n')
  await save({ maxAge: 2 })
  expect([read(at('a.yaml')), config.get('theirs'), readdirSync(at())]).toEqual([
    'max_age: 2\ntheirs: 1 # kept\n',
    1,
    ['a.yaml'],
  ])
})

it.each([
  ['a.env', 'DB_HOST=h\nDB__PORT=1\nX=1\n', { db: undefined }, 'X=1\n'],
  ['a.yaml', 'DB:\n  Host: h\n  port: 1\nx: 1\n', { db: undefined }, 'x: 1\n'],
  ['a.yaml', 'db:\n  host: h\n  port: 1\n', { db: { host: undefined } }, 'db:\n  port: 1\n'],
])('deletes from %s %j, however it is spelt', async (name, text, values, result) => {
  const path = scratch({ [name]: text })(name)
  await (await open(path, { defaults: { db: { host: '', port: 0 } } })).save(values)
  expect(read(path)).toBe(result)
})

it('keeps mode, owner and symbolic links', async () => {
  const at = scratch({ 'real/a.json': '{}' })
  if (process.getuid() === 0) chownSync(at('real/a.json'), 1234, 1234)
  chmodSync(at('real/a.json'), 0o640)
  symlinkSync('real/a.json', at('link.json'))
  const { mode, uid, gid } = statSync(at('real/a.json'))
  await (await open(at('link.json'))).save({ password: 'p' })
  expect(statSync(at('real/a.json'))).toMatchObject({ mode, uid, gid })
  expect([lstatSync(at('link.json')).isSymbolicLink(), JSON.parse(read(at('real/a.json')))]).toEqual([
    true,
    { password: 'p' },
  ])
})

it.each([
  [{ db: { password: 'p' } }, true],
  [{ urls: ['pg://u:p@h'] }, true],
  [{ port: 1 }, false],
])('creates a file for %j that is private: %s', async (values, secret) => {
  const at = scratch({ usual: '' })
  await (await open(at('new/deep/a.yaml'))).save(values)
  expect(statSync(at('new/deep/a.yaml')).mode & 0o777).toBe(secret ? 0o600 : statSync(at('usual')).mode & 0o777)
})

it.each([
  ['a file that no longer parses', 'a.yaml', 'a: [', { a: 2 }, 'syntax'],
  ['a shared anchor', 'a.yaml', 'a: &x 1\nb: *x\n', { c: 1, a: 2 }, 'edit_refused'],
  ['null in TOML', 'a.toml', 'a = 1\n', { a: null }, 'edit_refused'],
  ['text outside the encoding', 'a.ini', Buffer.from('a = é\n', 'latin1'), { a: '✓' }, 'edit_refused'],
])('leaves the file untouched for %s', async (_, name, content, values, code) => {
  const at = scratch()
  const { save } = await open(at(name))
  writeFileSync(at(name), content)
  const error = await failure(save(values))
  expect([error.code, error.message]).toEqual([code, expect.stringContaining(name)])
  expect([readFileSync(at(name)), readdirSync(at())]).toEqual([Buffer.from(content), [name]])
})

it('leaves the old file and snapshot when the system cuts a write short', () => {
  const at = scratch({ 'a.json': '{"a": "old"}' })
  const program = `${OPEN} await config.save('f', { a: 'x'.repeat(1e5) }).catch((error) => console.log(error.code, config.get('a')))`
  const { stdout } = spawnSync(
    'sh',
    ['-c', 'trap "" XFSZ; ulimit -f 8; exec "$@"', 'sh', process.execPath, ...script(program, at('a.json'))],
    { cwd: `${ROOT}/tests`, encoding: 'utf8' },
  )
  expect([stdout, read(at('a.json')), readdirSync(at())]).toEqual(['write_failed old\n', '{"a": "old"}', ['a.json']])
})

it.each([
  ['writes in place where only the file is writable', 0o555, 0o666, 'saved', '{"a": 1}'],
  ['refuses a read-only file, though a rename could replace it', 0o777, 0o444, 'write_failed', '{"a": 1000}'],
])('%s', (_, folderMode, fileMode, outcome, text) => {
  const at = scratch({ 'a.json': '{"a": 1000}' })
  chmodSync(at('a.json'), fileMode)
  chmodSync(at(), folderMode)
  const { stdout } = node(
    script(
      `${OPEN} ${DROP_ROOT}; console.log(await config.save('f', { a: 1 }).then(() => 'saved', (error) => error.code))`,
      at('a.json'),
    ),
  )
  chmodSync(at(), 0o700)
  expect([stdout.trim(), read(at('a.json')), readdirSync(at())]).toEqual([outcome, text, ['a.json']])
})

it('writes in place when a rename is refused, as for a file that is bind-mounted alone', async () => {
  const at = scratch({ 'a.json': '{"a": 1000}' })
  vi.spyOn(fs, 'renameSync').mockImplementation(() => {
    throw Object.assign(new Error('busy'), { code: 'EBUSY' })
  })
  const { ino } = statSync(at('a.json'))
  await (await open(at('a.json'))).save({ a: 1 })
  expect([read(at('a.json')), statSync(at('a.json')).ino, readdirSync(at())]).toEqual(['{"a": 1}', ino, ['a.json']])
})

it.each([
  ['an unknown host', '1\nelsewhere'],
  ['a writer that died at once', ''],
])('breaks an old lock of %s', async (_, content) => {
  const at = scratch({ '.a.json.varve-lock': content, '.a.json.varve-tmp': '{' })
  utimesSync(at('.a.json.varve-lock'), 1, 1)
  await (await open(at('a.json'))).save({ a: 1 })
  expect(readdirSync(at())).toEqual(['a.json'])
})

it('keeps all 100 keys that four processes save at once', async () => {
  const at = scratch({ 'a.json': '{}' })
  const program = `${OPEN} for (let n = 0; n < 25; n++) await config.save('f', { [process.argv[2] + n]: n })`
  const exits = await Promise.all([...'abcd'].map((name) => startNode(script(program, at('a.json'), name)).exit))
  expect([exits, Object.keys(JSON.parse(read(at('a.json')))).length, readdirSync(at())]).toEqual([
    [0, 0, 0, 0],
    100,
    ['a.json'],
  ])
})
