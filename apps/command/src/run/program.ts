import type { ChildProcess } from 'node:child_process'
import { constants } from 'node:os'
import { createIssue, printable } from '@varve/tree'
import spawn from 'cross-spawn'
import { diagnose } from '../output.js'
import type { Variables } from './variables.js'

/** The statuses that a shell gives. */
const NOT_FOUND = 127
const CANNOT_START = 126
const KILLED = 128

/** A shell stops a loop only if its command ended by the signal. Others would make Node dump core or start its inspector. */
const RAISED_AGAIN: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** How a program ended. */
export interface Ending {
  readonly status: number
  readonly signal?: NodeJS.Signals
}

export interface Program {
  /** Undefined if the system refused at once to start it. */
  readonly child: ChildProcess | undefined
  readonly ended: Promise<Ending>
}

function whyTooLarge(variables: Variables): string {
  const sizes = Object.entries(variables).map(([name, text]) => ({ name, bytes: Buffer.byteLength(text) }))
  const [largest] = sizes.sort((a, b) => b.bytes - a.bytes)
  const reason = 'the variables are too large for the system'
  return largest ? `${reason}; the largest is ${largest.name}, with ${largest.bytes} bytes` : reason
}

function reportFailure(name: string, { code }: NodeJS.ErrnoException, variables: Variables): Ending {
  const reason = code === 'E2BIG' ? whyTooLarge(variables) : code
  diagnose('error', createIssue('bad_usage', `cannot start ${printable(name)}: ${reason}`))
  return { status: code === 'ENOENT' ? NOT_FOUND : CANNOT_START }
}

export function endingBy(signal: NodeJS.Signals): Ending {
  return { status: KILLED + constants.signals[signal], signal }
}

/** Starts a program with these variables over the inherited ones, or reports why it cannot. */
export function startProgram([name = '', ...args]: readonly string[], variables: Variables, cwd: string): Program {
  try {
    const child = spawn(name, args, { cwd, stdio: 'inherit', env: { ...process.env, ...variables } })
    const ended = new Promise<Ending>((resolve) => {
      child.on('error', (error: NodeJS.ErrnoException) => {
        // A program that may not be signalled, such as one that became root, is still running.
        if (error.syscall !== 'kill') resolve(reportFailure(name, error, variables))
      })
      child.on('exit', (status, signal) => resolve(signal ? endingBy(signal) : { status: status ?? 1 }))
    })
    return { child, ended }
  } catch (error) {
    return { child: undefined, ended: Promise.resolve(reportFailure(name, error as NodeJS.ErrnoException, variables)) }
  }
}

/** Ends this process as the program ended. Call it once nothing listens for signals. */
export function endAs({ status, signal }: Ending): void {
  process.exitCode = status
  if (signal && RAISED_AGAIN.includes(signal) && process.platform !== 'win32') process.kill(process.pid, signal)
}
