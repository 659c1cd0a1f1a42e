import { spawn, spawnSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished } from 'vitest'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** A folder with these files, for one test. Gives a function from a name in it to a path. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'varve-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const at = (name = '') => join(folder, name)
  for (const [name, content] of Object.entries(files)) put(at(name), content)
  return at
}

export function put(path, content) {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, content)
}

/** The ConfigError that a promise or a synchronous function fails with. */
export function failure(action) {
  const check = (error) => {
    if (error?.name !== 'ConfigError') throw error
    return error
  }
  const missed = () => expect.unreachable('expected a ConfigError')
  if (typeof action !== 'function') return action.then(missed, check)
  try {
    action()
  } catch (error) {
    return check(error)
  }
  return missed()
}

export const codes = (error) => error.issues.map((issue) => issue.code)

/** A provider whose layer a test can swap, with a signal to its watcher. */
export function source(name, layer) {
  const provider = {
    name,
    layer,
    loads: 0,
    load() {
      provider.loads++
      if (provider.layer instanceof Error) throw provider.layer
      return provider.layer
    },
    watch(events) {
      provider.events = events
      return () => {
        provider.events = undefined
      }
    },
    change(next) {
      provider.layer = next
      provider.events?.changed()
    },
  }
  return provider
}

/** A schema that describes itself with this document and accepts anything, passing it through `transform`. */
export function describing(document, transform = (value) => value) {
  const validate = (value) => ({ value: transform(value) })
  return { '~standard': { version: 1, vendor: 'test', validate, jsonSchema: { input: () => document } } }
}

/** A promise that the test opens. `reached` resolves once something has called `wait`. */
export function gate() {
  const held = {}
  const opened = new Promise((done) => {
    held.open = done
  })
  held.reached = new Promise((done) => {
    held.wait = () => {
      done()
      return opened
    }
  })
  return held
}

/** Loads with `watch`, records what the configuration reports, and closes it after the test. */
export async function watched(loadConfig, options) {
  const [errors, warnings, events] = [[], [], []]
  const config = await loadConfig({
    watch: true,
    onError: (error) => errors.push(error),
    onWarning: (warning) => warnings.push(warning),
    ...options,
  })
  config.onChange((event) => events.push(event.changes))
  onTestFinished(() => config.close())
  return { config, errors, warnings, events, reaches: (values) => expect.poll(() => config.values).toEqual(values) }
}

const optionsFor = (options) => ({ cwd: join(ROOT, 'tests'), ...options, env: { ...process.env, ...options?.env } })

/** The arguments that make Node run a module's text. From the tests folder it can import every package. */
export const script = (text, ...args) => ['--input-type=module', '-e', text, '--', ...args]

export function node(args, options) {
  return spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout: 100_000,
    maxBuffer: 1e8,
    ...optionsFor(options),
  })
}

/** Starts Node, collects its output, and ends it after the test. */
export function startNode(args, options) {
  const child = spawn(process.execPath, args, optionsFor(options))
  const running = { child, stdout: '', stderr: '', exit: new Promise((done) => child.on('close', done)) }
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (chunk) => {
      running[stream] += chunk
    })
  }
  onTestFinished(() => void child.kill('SIGKILL'))
  return running
}

/** Root may read and write anything, so a test of permissions gives that up once its modules are loaded. */
export const DROP_ROOT = 'if (process.getuid() === 0) { process.setgid(65534); process.setuid(65534) }'
