import fs, { mkdirSync, renameSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { loadConfig } from '@varve/core'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { node, put, scratch, script, watched } from '../../../../tests/support/helpers.js'
import { configDir, directory, file, findFile, secretsDir } from '../index.js'

const watch = (...providers) => watched(loadConfig, { defaults: { n: 0 }, providers })
const steps = (events) => events.map(([{ after }]) => after)
afterEach(() => vi.restoreAllMocks())

const WAYS = {
  'a write in place': (path, text) => writeFileSync(path, text),
  'a temp file and a rename': (path, text) => {
    writeFileSync(`${path}.tmp`, text)
    renameSync(`${path}.tmp`, path)
  },
  "an editor's move and rewrite": (path, text) => {
    renameSync(path, `${path}~`)
    writeFileSync(path, text)
    rmSync(`${path}~`)
  },
  'folders that are deleted and made again': (path, text) => {
    rmSync(dirname(dirname(path)), { recursive: true })
    put(path, text)
  },
}

describe.each([
  ['events', {}],
  ['polling', { poll: 20 }],
])('by %s', (mode, options) => {
  // With no slow check behind them, only the system's events can make these pass.
  const only = () =>
    mode === 'events' &&
    vi
      .spyOn(globalThis, 'setInterval')
      .mockImplementation((callback, delay) => (delay < 1000 ? realInterval(callback, delay) : undefined))
  const realInterval = setInterval

  it.each(Object.entries(WAYS))('follows %s, again and again, with one event each', async (_, change) => {
    only()
    const path = scratch({ 'etc/app/a.yaml': 'n: 1' })('etc/app/a.yaml')
    const { reaches, events, errors } = await watch(file(path, options))
    for (const n of [22, 333, 4444]) {
      change(path, `n: ${n}`)
      await reaches({ n })
    }
    expect([steps(events), errors]).toEqual([[22, 333, 4444], []])
  })

  it.each([
    ['file', (at) => file(at('a.yaml'), options), 'a.yaml', (n) => `n: ${n}`],
    ['directory', (at) => directory(at(), options), 'a.yaml', (n) => `n: ${n}`],
    ['secretsDir', (at) => secretsDir(at(), options), 'n', String],
  ])("follows a ConfigMap's link swaps with %s", async (_, provider, name, text) => {
    only()
    const at = scratch()
    const publish = (n) => {
      put(at(`..v${n}/${name}`), text(n))
      symlinkSync(`..v${n}`, at('..data_tmp'))
      renameSync(at('..data_tmp'), at('..data'))
      rmSync(at(`..v${n - 1}`), { recursive: true, force: true })
    }
    publish(1)
    symlinkSync(`..data/${name}`, at(name))
    const { reaches, events } = await watch(provider(at))
    for (const n of [2, 3, 4, 5]) {
      publish(n)
      await reaches({ n })
    }
    expect(events).toHaveLength(4)
  })

  it.each([
    [
      'an optional file, in folders that are not there yet',
      (at) => file(at('x/y/local.json'), { ...options, optional: true }),
    ],
    ['a file added to a conf.d', (at) => directory(at('x/y'), { ...options, optional: true })],
    ['a file added to a config folder', (at) => configDir(at('x/y'), { ...options, optional: true })],
    [
      'a file that a search then finds',
      (at) => findFile({ ...options, name: 'local', paths: [at('x/y')], optional: true }),
    ],
  ])('takes up %s, and lets it go', async (_, provider) => {
    only()
    const at = scratch()
    const { reaches } = await watch(provider(at))
    for (const n of [1, 22]) {
      put(at('x/y/local.json'), `{"n": ${n}}`)
      await reaches({ n })
    }
    rmSync(at('x'), { recursive: true })
    await reaches({ n: 0 })
  })
})

it('falls back to polling when the system refuses a watch', async () => {
  const refused = vi.spyOn(fs, 'watch').mockImplementation(() => {
    throw Object.assign(new Error('no watches left'), { code: 'ENOSPC' })
  })
  const path = scratch({ 'a.yaml': 'n: 1' })('a.yaml')
  const { reaches } = await watch(file(path))
  for (const n of [22, 333]) {
    writeFileSync(path, `n: ${n}`)
    await reaches({ n })
  }
  expect(refused).toHaveBeenCalled()
})

it('gives no event for a touch or a comment, but shows the new position', async () => {
  const path = scratch({ 'a.yaml': 'n: 1' })('a.yaml')
  const { config, events } = await watch(file(path))
  utimesSync(path, 1, 1)
  writeFileSync(path, '# moved\nn: 1')
  await expect.poll(() => config.explain('n').origin.range.start.line).toBe(2)
  expect(events).toEqual([])
})

it('keeps the last good snapshot through a broken edit and a deletion', async () => {
  const path = scratch({ 'a.yaml': 'n: 1' })('a.yaml')
  const { config, errors, reaches } = await watch(file(path))
  writeFileSync(path, 'n: [')
  await expect.poll(() => errors.length).toBe(1)
  rmSync(path)
  await expect.poll(() => errors.map(({ code }) => code)).toEqual(['syntax', 'file_not_found'])
  expect(config.values).toEqual({ n: 1 })
  writeFileSync(path, 'n: 2')
  await reaches({ n: 2 })
})

it.each([
  ['empty', (path) => writeFileSync(path, '')],
  ['missing', rmSync],
])('believes a file is %s only once it stays so', async (_, vanish) => {
  const path = scratch({ 'a.yaml': 'n: 1' })('a.yaml')
  const { config, events, reaches } = await watch(file(path, { optional: true }))
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0)
  vanish(path)
  await config.reload()
  clock.mockReturnValue(999)
  await config.reload()
  expect(config.values).toEqual({ n: 1 })
  clock.mockReturnValue(1000)
  await reaches({ n: 0 })
  expect(steps(events)).toEqual([0])
})

it('waits with a file that ends at a page, as one that is being written does, until it has stayed so', async () => {
  const at = scratch({ 'a.yaml': 'n: 1' })
  const { config, events, reaches } = await watch(file(at('a.yaml')))
  writeFileSync(at('a.yaml'), '#'.padEnd(4096))
  await config.reload()
  writeFileSync(at('a.yaml'), 'n: 2 #'.padEnd(8192))
  await reaches({ n: 2 })
  expect(steps(events)).toEqual([2])
})

it('gives one event for a save, even one that empties the file', async () => {
  const at = scratch()
  mkdirSync(at('d'))
  const provider = file(at('d/a.yaml'), { optional: true })
  const { config, events, reaches } = await watch(provider)
  await config.save(provider, { n: 1 })
  await config.save(provider, { n: undefined })
  expect(config.values).toEqual({ n: 0 })
  writeFileSync(at('d/a.yaml'), 'n: 2')
  await reaches({ n: 2 })
  expect(steps(events)).toEqual([1, 0, 2])
})

it('shows no invalid or mixed snapshot under 1,000 rewrites, does not grow, and lets the process exit', () => {
  const writer = `const fs = require('fs'); const path = process.argv[1]
    for (let n = 1; n <= 1000; n++) {
      const text = n % 3 === 0 ? 'a: [' : n % 7 === 0 ? 'a: ' + n + '\\nb: wrong' : 'a: ' + n + '\\n#' + ' '.repeat(n * 9) + '\\nb: ' + n
      if (n % 2) fs.writeFileSync(path, text); else { fs.writeFileSync(path + '.tmp', text); fs.renameSync(path + '.tmp', path) }
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0, 1)
    }`
  const reader = `import { spawn } from 'node:child_process'; import { readdirSync } from 'node:fs'
    import { loadConfig } from '@varve/core'; import { yamlFile } from '@varve/provider-file/yaml'
    const [path, writer] = process.argv.slice(1)
    const config = await loadConfig({ defaults: { a: -1, b: -2 }, providers: [yamlFile(path)], watch: true, onError() {} })
    const measure = () => { gc(); return [readdirSync('/dev/fd').length, process.getActiveResourcesInfo().filter((kind) => kind === 'FSEventWrap').length, process.memoryUsage().heapUsed] }
    let bad = 0, seen = 0, last = 0
    config.onChange(() => { const { a, b } = config.values; seen++; if (a !== b) bad++; last = a })
    const round = async () => {
      let done = false
      spawn(process.execPath, ['-e', writer, path], { stdio: 'ignore' }).on('close', () => { done = true })
      // Reloading without pause meets far more half-written files than the watcher alone would.
      while (!done) { await config.reload().catch(() => {}); await new Promise(setImmediate) }
      while (last !== 1000) await new Promise((resume) => setTimeout(resume, 10))
      await new Promise((resume) => setTimeout(resume))
      return measure()
    }
    const [before, after] = [await round(), await round()]
    console.log(JSON.stringify({ bad, seen, last, growth: after.map((each, index) => each - before[index]) }))
    await config.close()`
  const { stdout, stderr, status } = node([
    '--expose-gc',
    ...script(reader, scratch({ 'a.yaml': 'a: 0\nb: 0' })('a.yaml'), writer),
  ])
  expect([status, stderr]).toEqual([0, ''])
  const { bad, seen, last, growth } = JSON.parse(stdout)
  expect([bad, last, growth[0], growth[1]]).toEqual([0, 1000, 0, 0])
  expect(seen).toBeGreaterThan(20)
  expect(growth[2]).toBeLessThan(2e6)
})
