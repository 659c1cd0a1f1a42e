// Starts programs so that each can be stopped together with all that it has started.
import type { ChildProcessByStdio } from 'node:child_process'
import type { Readable } from 'node:stream'

export type Program = ChildProcessByStdio<null, Readable, Readable>

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
const running = new Set<Program>()

const processes = (): typeof import('node:child_process') => process.getBuiltinModule('node:child_process')

export function stop({ pid }: Program): void {
  if (pid === undefined) return
  try {
    if (process.platform === 'win32')
      processes().spawnSync('taskkill', ['/pid', `${pid}`, '/t', '/f'], { windowsHide: true })
    else process.kill(-pid, 'SIGKILL')
  } catch {
    // It has ended by itself.
  }
}

function stopAll(): void {
  for (const program of running) stop(program)
}

/** A program in a group of its own gets no Ctrl-C. So if the signal is about to end this process, it is stopped first. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return
  stopAll()
  listen('off')
  process.kill(process.pid, signal)
}

function listen(method: 'on' | 'off'): void {
  process[method]('exit', stopAll)
  for (const signal of SIGNALS) process[method](signal, onSignal)
}

function stopListeningIfIdle(): void {
  if (running.size === 0) listen('off')
}

export function start(name: string, args: readonly string[]): Program {
  const detached = process.platform !== 'win32'
  // Before the program starts, or a signal in between would end this process and leave the program running.
  if (running.size === 0) listen('on')
  try {
    const program = processes().spawn(name, args, { stdio: ['ignore', 'pipe', 'pipe'], detached, windowsHide: true })
    running.add(program)
    return program.once('close', () => {
      running.delete(program)
      stopListeningIfIdle()
    })
  } finally {
    stopListeningIfIdle()
  }
}
