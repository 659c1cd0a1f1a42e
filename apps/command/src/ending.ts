// The ways in which a command could end with status 0, or with a stack trace, though it has not done its job.

import { createIssue } from '@varve/tree'
import { diagnose } from './output.js'

function complain(code: string, reason: string): void {
  diagnose('error', createIssue(code, reason))
}

/** A reader such as `head` may leave early. The command then goes on in silence, so that its status is still true. */
export function failIfOutputIsLost(status: () => number): void {
  let lost: string | undefined
  process.stderr.on('error', () => {})
  process.stdout.on('error', ({ code = 'unknown error' }: NodeJS.ErrnoException) => {
    if (code !== 'EPIPE') lost = code
  })
  process.on('exit', () => {
    // After `--help`, the process ends before the event.
    const code = lost ?? (process.stdout.errored as NodeJS.ErrnoException | null)?.code
    if (code === undefined || code === 'EPIPE') return
    complain('write_failed', `cannot write the output: ${code}`)
    process.exitCode = status()
  })
}

/** The application's code may call `process.exit(0)`, or await a promise that never settles, which also exits with 0. */
export async function toTheEnd(work: () => Promise<void>, status: number): Promise<void> {
  const onExit = (): void => {
    complain('script_failed', 'the definition or a source ended the process, or waited for what never came')
    process.exitCode = status
  }
  process.once('exit', onExit)
  try {
    await work()
  } finally {
    process.off('exit', onExit)
  }
}

/** The message of an unknown error may quote a secret, so it is left out. */
export function failUnexpectedly(error: unknown, status: number): void {
  const { name = 'an error', code, syscall, path } = (error ?? {}) as Partial<NodeJS.ErrnoException>
  complain(
    'script_failed',
    syscall ? `${[syscall, path].join(' ').trim()} failed: ${code}` : `stopped by ${code ?? name}`,
  )
  process.exitCode = status
}
