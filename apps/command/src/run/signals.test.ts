import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { describe, expect, it, onTestFinished } from 'vitest'
import { application, COMMAND } from '../../../../tests/support/project.js'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR1', 'SIGUSR2', 'SIGWINCH']
const PATIENCE = { timeout: 20_000 }

/** Prints each signal. Signals are relayed in order, so SIGALRM, which ends it, comes after any repeat. */
const PROGRAM = `for (const signal of ${JSON.stringify(SIGNALS)}) process.on(signal, () => console.log('got', signal))
  process.on('SIGALRM', () => setImmediate(() => process.exit(9)))
  console.log('ready ' + process.ppid)
  setTimeout(() => {}, 60_000)`

async function start({ terminal = false, before = [], program = PROGRAM }) {
  const { at } = application({ 'a.yaml': '', 'program.js': program })
  const words = [process.execPath, COMMAND, 'run', '-f', 'a.yaml', '--', ...before, process.execPath, 'program.js']
  const line = `exec ${words.map((word) => `'${word}'`).join(' ')}`
  const [name, ...args] = terminal ? ['script', '-qec', line, '/dev/null'] : words
  const child = spawn(name, args, { cwd: at(), detached: true, env: { ...process.env, SHELL: '/bin/sh' } })
  onTestFinished(() => void child.kill('SIGKILL'))
  const closed = once(child, 'close')
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk))
  await expect.poll(() => output, PATIENCE).toMatch(/ready \d+\s/)
  const pid = Number(/ready (\d+)/.exec(output)[1])
  const received = () => [...output.matchAll(/got (\w+)/g)].map(([, signal]) => signal)

  /** Sends each signal, and expects the program to have got exactly these. */
  async function expectOnce(signals, send) {
    for (const [index, signal] of signals.entries()) {
      send(signal, index)
      await expect.poll(() => received().length, PATIENCE).toBeGreaterThan(index)
    }
    process.kill(pid, 'SIGALRM')
    expect([(await closed)[0], received()]).toEqual([9, signals])
    expect(output).not.toContain('Debugger')
  }
  return { child, closed, pid, expectOnce }
}

it.each([
  ['varve alone', 1],
  ['the process group', -1],
])('delivers once each signal that is sent to %s', async (_, sign) => {
  const { pid, expectOnce } = await start({})
  await expectOnce(SIGNALS, (signal) => process.kill(sign * pid, signal))
})

it('ends by the signal that ended the program', async () => {
  const { pid, closed } = await start({ program: "console.log('ready ' + process.ppid); setTimeout(() => {}, 60_000)" })
  process.kill(pid, 'SIGTERM')
  expect(await closed).toEqual([null, 'SIGTERM'])
})

// The options of `script` are those of util-linux.
describe.runIf(process.platform === 'linux')('on a terminal', () => {
  const KEYS = { SIGINT: '\x03', SIGQUIT: '\x1c' }

  it.each([
    ['in the same process group', []],
    ['in a group of its own', ['setsid']],
  ])('delivers Ctrl-C and Ctrl-\\ once to a program %s', async (_, before) => {
    const { child, expectOnce } = await start({ terminal: true, before })
    await expectOnce(['SIGINT', 'SIGQUIT', 'SIGINT'], (signal) => child.stdin.write(KEYS[signal]))
  })

  it('delivers once each signal that is sent to varve alone, after a Ctrl-C too', async () => {
    const { child, pid, expectOnce } = await start({ terminal: true })
    await expectOnce(['SIGINT', ...SIGNALS.toReversed()], (signal, index) =>
      index === 0 ? child.stdin.write(KEYS[signal]) : process.kill(pid, signal),
    )
  })

  it('lets the program read from the terminal', async () => {
    const program = `import { createReadStream } from 'node:fs'
      createReadStream('/dev/tty').once('data', (line) => process.kill(process.pid, String(line).trim()))
      console.log('ready ' + process.ppid)`
    const { child, closed } = await start({ terminal: true, program })
    child.stdin.write('SIGUSR2\n')
    expect((await closed)[0]).toBe(140)
  })
})
