import { type ChildProcess, spawn } from 'node:child_process'
import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { Writable } from 'node:stream'

/** A temporary folder that only its owner can read. */
export interface Workspace {
  readonly folder: string
  /** Aborted when the command is interrupted. */
  readonly signal: AbortSignal
  /** A process that writes to the folder holds this open, so that the janitor does not sweep before it ends. */
  readonly lease: Writable
}

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

/** Removes the folder once its input closes, which covers a SIGKILL or a crash of the command. */
const JANITOR = `process.stdin.resume().on('close', () =>
  require('node:fs').rmSync(process.argv[1], { recursive: true, force: true, maxRetries: 5 }))`

function startJanitor(folder: string): ChildProcess {
  return spawn(process.execPath, ['-e', JANITOR, folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: { ...process.env, NODE_OPTIONS: '' },
    windowsHide: true,
  })
}

/** Runs `work` with a folder that is removed however the command ends. */
export async function withWorkspace<T>(work: (workspace: Workspace) => Promise<T>): Promise<T> {
  const interruption = new AbortController()
  const interrupt = (name: NodeJS.Signals): void => interruption.abort(name)
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'varve-diff-')))
  for (const name of INTERRUPTS) process.on(name, interrupt)
  const janitor = startJanitor(folder)
  try {
    return await work({ folder, signal: interruption.signal, lease: janitor.stdin as Writable })
  } finally {
    janitor.stdin?.destroy()
    janitor.unref()
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
    for (const name of INTERRUPTS) process.off(name, interrupt)
    if (interruption.signal.aborted) process.kill(process.pid, interruption.signal.reason)
  }
}

/** Waits for a process to end, and ends it if the command is interrupted. Gives its status, or null. */
export function ending(child: ChildProcess, signal: AbortSignal): Promise<number | null> {
  return new Promise((done) => {
    const stop = (): void => {
      child.kill('SIGKILL')
      // A process that it started may keep its output open.
      child.stdout?.destroy()
      child.stderr?.destroy()
    }
    const finish = (status: number | null): void => {
      signal.removeEventListener('abort', stop)
      done(status)
    }
    child.on('error', () => finish(null)).on('close', finish)
    if (signal.aborted) stop()
    else signal.addEventListener('abort', stop)
  })
}
