import { once } from 'node:events'
import fs, { existsSync, readdirSync, readFileSync, readlinkSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { hostname } from 'node:os'
import { afterEach, expect, it, vi } from 'vitest'
import { scratch, script, startNode } from '../../../../tests/support/helpers.js'
import { jsonFile } from '../json.js'
import { stalenessOf } from './stale.js'

const LOCK = '.a.json.varve-lock'
const HOUR = 3_600_000
const IS_LINUX = process.platform === 'linux'
const values = (at) => JSON.parse(readFileSync(at('a.json'), 'utf8'))
const saveQuick = (at, context?) => jsonFile(at('a.json')).write([{ path: ['quick'], value: 1 }], context)
afterEach(() => vi.restoreAllMocks())

/** Gives a function that moves this process's monotonic clock ahead. */
function fastClock() {
  const now = performance.now.bind(performance)
  let ahead = 0
  vi.spyOn(performance, 'now').mockImplementation(() => now() + ahead)
  return (milliseconds) => {
    ahead += milliseconds
  }
}

/** Starts a process that blocks its event loop in the middle of a save, until the file `go` appears. */
async function slowSaver(at, host = hostname()) {
  const program = `import fs from 'node:fs'; import os from 'node:os'; import { jsonFile } from '@varve/provider-file/json'
    const [, path, go, host] = process.argv
    os.hostname = () => host
    await jsonFile(path).write([{ path: ['slow'], value: 1 }], { verify() {
      fs.writeSync(1, '.')
      while (!fs.existsSync(go)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
    } })`
  const running = startNode(script(program, at('a.json'), at('go'), host))
  await once(running.child.stdout, 'data')
  return running
}

it('lets a blocked saver on another host keep its lock, whatever the clocks say, and loses no key', async () => {
  const at = scratch({ 'a.json': '{}' })
  const slow = await slowSaver(at, 'elsewhere')
  const text = readFileSync(at(LOCK), 'utf8')
  const skip = fastClock()
  utimesSync(at(LOCK), 1, 1)
  const quick = saveQuick(at)
  for (let beats = 0; beats < 4; beats++) {
    const last = statSync(at(LOCK)).mtimeMs
    await vi.waitUntil(() => statSync(at(LOCK)).mtimeMs !== last, { timeout: 20_000, interval: 5 })
    skip(7600)
  }
  expect([readFileSync(at(LOCK), 'utf8'), values(at)]).toEqual([text, {}])
  writeFileSync(at('go'), '')
  await quick
  expect([await slow.exit, slow.stdout, values(at)]).toEqual([0, '.', { slow: 1, quick: 1 }])
})

it('breaks the lock of a saver that died on another host, even with a time in the future', async () => {
  const at = scratch({ 'a.json': '{}' })
  const slow = await slowSaver(at, 'elsewhere')
  slow.child.kill('SIGKILL')
  await slow.exit
  utimesSync(at(LOCK), new Date(Date.now() + HOUR), new Date(Date.now() + HOUR))
  const skip = fastClock()
  const ticker = setInterval(() => skip(1000), 20)
  await saveQuick(at).finally(() => clearInterval(ticker))
  expect([values(at), readdirSync(at())]).toEqual([{ quick: 1 }, ['a.json']])
})

it.skipIf(!IS_LINUX)('lets a stopped process keep its lock', async () => {
  const at = scratch({ 'a.json': '{}' })
  const { child } = await slowSaver(at)
  child.kill('SIGSTOP')
  await vi.waitUntil(() => /\) T /.test(readFileSync(`/proc/${child.pid}/stat`, 'utf8')))
  const [isStale, skip] = [stalenessOf(at(LOCK)), fastClock()]
  isStale()
  skip(HOUR)
  expect(isStale()).toBe(false)
})

it('starts again if its lock was taken from it, and loses no key', async () => {
  const at = scratch({ 'a.json': '{}' })
  const slow = await slowSaver(at)
  fs.rmSync(at(LOCK))
  await saveQuick(at)
  writeFileSync(at('go'), '')
  expect([await slow.exit, values(at)]).toEqual([0, { quick: 1, slow: 1 }])
})

it('stops waiting for the lock when the signal aborts, and leaves the lock alone', async () => {
  const at = scratch({ 'a.json': '{}', [LOCK]: '1\nelsewhere' })
  const signal = AbortSignal.timeout(50)
  const error = await saveQuick(at, { signal, verify() {} }).catch((thrown) => thrown)
  expect(error).toBe(signal.reason)
  expect([values(at), readdirSync(at())]).toEqual([{}, [LOCK, 'a.json']])
})

it.skipIf(!IS_LINUX)('shares a folder with release 1.0, whose lock is a process id and a realm', async () => {
  const at = scratch({ 'a.json': '{}' })
  const released = `${process.pid}\n${hostname()}/${readlinkSync('/proc/self/ns/pid')}`
  const verify = vi.fn(() => readFileSync(at(LOCK), 'utf8').split('\n').slice(0, 2).join('\n'))
  await saveQuick(at, { verify })
  expect(verify).toHaveReturnedWith(released)

  writeFileSync(at(LOCK), released)
  utimesSync(at(LOCK), 1, 1)
  const [isStale, skip] = [stalenessOf(at(LOCK)), fastClock()]
  expect(isStale()).toBe(false)
  // Now the lock seems older than the process that has its id.
  skip(HOUR)
  expect(isStale()).toBe(true)
})

it("ages a lock of release 1.0 by the file server's clock, not by ours", () => {
  const at = scratch({ [LOCK]: '1\nelsewhere' })
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + HOUR)
  const [isStale, skip] = [stalenessOf(at(LOCK)), fastClock()]
  expect(isStale()).toBe(false)
  skip(31_000)
  expect(isStale()).toBe(true)
})

it.each([
  ['openSync', 'lock', 'EPERM'],
  ['rmSync', 'lock', 'EPERM'],
  ['rmSync', 'lock', 'EBUSY'],
  ['renameSync', 'tmp', 'EPERM'],
  ['renameSync', 'tmp', 'EACCES'],
])('on Windows, retries %s of the %s file after a passing %s', async (method, role, code) => {
  const at = scratch({ 'a.json': '{}' })
  const { ino } = statSync(at('a.json'))
  const real = fs[method]
  let failures = 7
  vi.spyOn(process, 'platform', 'get').mockReturnValue('win32')
  vi.spyOn(fs, method).mockImplementation((path, ...rest) => {
    if (String(path).endsWith(role) && failures-- > 0) throw Object.assign(new Error('in use'), { code })
    return real(path, ...rest)
  })
  await saveQuick(at)
  expect([values(at), existsSync(at(LOCK)), failures < 0]).toEqual([{ quick: 1 }, false, true])
  expect(statSync(at('a.json')).ino).not.toBe(ino)
})
