import { execFile, spawnSync } from 'node:child_process'
import fs, { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { loadConfig } from '@varve/core'
import { toPlain } from '@varve/tree'
import { afterEach, expect, it, vi } from 'vitest'
import { failure, ROOT, scratch, script } from '../../../../tests/support/helpers.js'
import { file, writeConfig } from '../index.js'
import { json } from '../json.js'

const HAS_ACL = !spawnSync('setfacl', ['--version']).error
const CAN_MOUNT = spawnSync('unshare', ['--mount', 'true']).status === 0
const read = (path) => readFileSync(path, 'utf8')
const SET_A = [{ path: ['a'], value: 2 }]
afterEach(() => vi.restoreAllMocks())

it("leaves the file untouched if another's save makes this one invalid", async () => {
  const at = scratch({ 'a.yaml': 'min: 1\nmax: 10\n' })
  const validate = (value) => (value.min <= value.max ? { value } : { issues: [{ message: 'min is over max' }] })
  const schema = { '~standard': { version: 1, vendor: 'test', validate } }
  const open = () => loadConfig({ schema, providers: [file(at('a.yaml'), { name: 'f' })], onWarning() {} })
  const [first, second] = [await open(), await open()]
  await first.save('f', { max: 5 })
  expect((await failure(second.save('f', { min: 8 }))).message).toContain('min is over max')
  expect([read(at('a.yaml')), readdirSync(at())]).toEqual(['min: 1\nmax: 5\n', ['a.yaml']])
})

it.each([
  ['changes', '{"a": 1}'],
  ['would not change', '{"a": 2}'],
])("verifies under the lock a text that %s, and passes on verify's own error", async (_, text) => {
  const at = scratch({ 'a.json': text })
  const refusal = Object.assign(new Error('no'), { code: 'EPERM' })
  const seen = []
  const verify = async (layer) => {
    seen.push(toPlain(layer), existsSync(at('.a.json.varve-lock')))
    throw refusal
  }
  await expect(file(at('a.json')).write(SET_A, { verify })).rejects.toBe(refusal)
  expect([seen, read(at('a.json')), readdirSync(at())]).toEqual([[{ a: 2 }, true], text, ['a.json']])
})

it('parses only the result of a save, if the file is as it was loaded', async () => {
  const parse = vi.fn(json.parse)
  const provider = file(scratch({ 'a.json': '{}' })('a.json'), { format: { ...json, parse } })
  await loadConfig({ providers: [provider] })
  await provider.write(SET_A, { verify() {} })
  expect(parse).toHaveBeenCalledTimes(2)
})

it.each([false, true])('keeps an edit by hand that is made during the save, with inPlace %s', async (inPlace) => {
  const path = scratch({ 'a.json': '{"a": 1}' })('a.json')
  const verify = vi.fn().mockImplementationOnce(() => writeFileSync(path, '{"a": 1, "b": 1}'))
  await file(path, { inPlace }).write(SET_A, { verify })
  expect(read(path)).toBe('{"a": 2, "b": 1}')
})

it('gives up on a file that never stays the same', async () => {
  const path = scratch({ 'a.json': '{}' })('a.json')
  vi.spyOn(Math, 'random').mockReturnValue(0)
  const verify = () => fs.appendFileSync(path, ' ')
  expect([(await failure(file(path).write(SET_A, { verify }))).code, read(path).trim()]).toEqual(['conflict', '{}'])
})

it.each([
  ['is made again over what replaced it', SET_A, '{"a": 1, "b": 1}', 'saved', '{"a": 2, "b": 1}'],
  ['mends a mixture of two writes', SET_A, '{"a": 1} 1}', 'saved', '{"a": 2, "l": [1, 2]}'],
  ['never deletes a second item', [{ path: ['l', '0'] }], '{"l": [2], "b": 1}', 'conflict', '{"l": [2], "b": 1}'],
])('a write in place that meets another %s', async (_, edits, theirs, outcome, result) => {
  const path = scratch({ 'a.json': '{"a": 1, "l": [1, 2]}' })('a.json')
  vi.spyOn(fs, 'fsyncSync').mockImplementationOnce(() => writeFileSync(path, theirs))
  const saving = file(path, { inPlace: true }).write(edits)
  expect([await saving.then(() => 'saved').catch(({ code }) => code), read(path)]).toEqual([outcome, result])
})

it.skipIf(!CAN_MOUNT)('keeps the keys of two processes that each have only the file mounted', async () => {
  const at = scratch({ 'shared.json': '{}', 'x/a.json': '', 'y/a.json': '' })
  // Each reads the file while the other is in the middle of a save, and they then write in turn.
  const program = `import fs from 'node:fs'; import { jsonFile } from '@varve/provider-file/json'
    const [, folder, me] = process.argv
    const until = async (condition) => { while (!condition()) await new Promise((done) => setTimeout(done, 1)) }
    await jsonFile(folder + '/' + me + '/a.json').write([{ path: [me], value: 1 }], { async verify() {
      if (me === 'x') return until(() => fs.existsSync(folder + '/ready'))
      fs.writeFileSync(folder + '/ready', '')
      await until(() => fs.readFileSync(folder + '/shared.json', 'utf8').includes('x'))
    } })`
  const mounted = 'mount --bind "$1" "$2" && shift 2 && exec "$@"'
  const run = (name) => {
    const command = [process.execPath, ...script(program, at(), name)]
    const args = ['--mount', 'sh', '-c', mounted, 'sh', at('shared.json'), at(`${name}/a.json`), ...command]
    return promisify(execFile)('unshare', args, { cwd: `${ROOT}/tests`, timeout: 20_000 })
  }
  await Promise.all(['x', 'y'].map(run))
  expect(JSON.parse(read(at('shared.json')))).toEqual({ x: 1, y: 1 })
})

it.skipIf(!HAS_ACL).each([
  ['a save', (path) => file(path, { inPlace: true }).write(SET_A)],
  [
    'writeConfig',
    async (path) => writeConfig(await loadConfig({ defaults: { a: 2 } }), path, { overwrite: true, inPlace: true }),
  ],
])('%s with inPlace keeps an ACL', async (_, write) => {
  const path = scratch({ 'a.json': '{"a": 1000000000000}' })('a.json')
  const acl = () => spawnSync('getfacl', ['-n', path], { encoding: 'utf8' }).stdout
  chmodSync(path, 0o600)
  spawnSync('setfacl', ['-m', 'u:1234:r', path])
  const before = acl()
  await write(path)
  expect(before).toContain('user:1234:r--\ngroup::---')
  expect([JSON.parse(read(path)), acl()]).toEqual([{ a: 2 }, before])
})

it('creates a missing file with inPlace, and keeps a secret in it private', async () => {
  const path = scratch()('a.json')
  await file(path, { inPlace: true }).write([{ path: ['a'], value: 2, secret: true }])
  expect([JSON.parse(read(path)), fs.statSync(path).mode & 0o777]).toEqual([{ a: 2 }, 0o600])
})
