import { constants } from 'node:os'
import { insteadOfPopulating, Recording } from '@varve/project'
import { createIssue } from '@varve/tree'
import spawn from 'cross-spawn'
import { diagnose } from '../output.js'
import { loadWith, type Session } from '../session.js'
import { variablesOf } from './variables.js'

const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
/** The statuses that a shell gives. */
const NOT_FOUND = 127
const CANNOT_START = 126
const KILLED = 128

function start(program: string, args: readonly string[], variables: Record<string, string>): void {
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ...variables } })
  const forward = (signal: NodeJS.Signals): void => {
    // On Windows the console tells the program itself, and `kill` would end it before it could clean up.
    if (process.platform !== 'win32') child.kill(signal)
  }
  for (const signal of FORWARDED) process.on(signal, forward)

  child.on('error', ({ code }: NodeJS.ErrnoException) => {
    diagnose('error', createIssue('bad_usage', `cannot start ${program}: ${code}`))
    process.exitCode = code === 'ENOENT' ? NOT_FOUND : CANNOT_START
  })
  child.on('exit', (status, signal) => {
    for (const each of FORWARDED) process.off(each, forward)
    process.exitCode = signal ? KILLED + constants.signals[signal] : (status ?? 1)
    // A shell stops a loop only if its command ended by the signal.
    if (FORWARDED.some((each) => each === signal)) process.kill(process.pid, signal as NodeJS.Signals)
  })
}

/** Runs a program, with no shell, and with the values as variables. */
export async function run(session: Session, [program = '', ...args]: readonly string[]): Promise<void> {
  const options = await session.options()
  const recording = new Recording(options)
  const populated: Record<string, string> = {}
  const config = await loadWith(options, {
    providers: recording.providers,
    ...insteadOfPopulating((variables) => Object.assign(populated, variables)),
  })
  await config.close()
  const layers = recording.layers.map(({ root }) => root)
  start(program, args, variablesOf(config, options, { layers, populated }))
}
