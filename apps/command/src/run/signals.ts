import type { ChildProcess } from 'node:child_process'
import { startWitness } from './witness.js'

const FORWARDED: readonly NodeJS.Signals[] = [
  'SIGINT',
  'SIGTERM',
  'SIGHUP',
  'SIGQUIT',
  'SIGUSR1',
  'SIGUSR2',
  'SIGALRM',
  'SIGWINCH',
]
/** The console of Windows sends these to the program itself, and `kill` would end it before it could clean up. */
const CONSOLE_EVENTS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGBREAK', 'SIGHUP']

/** Returns whether a program has left our process group for one of its own, as `timeout` does. */
function leadsGroup(pid: number): boolean {
  try {
    return process.kill(-pid, 0)
  } catch {
    return false
  }
}

/**
 * Passes each signal to the current program, unless that got it too. Calls `onSignal` for every one, and returns the
 * function that stops listening.
 */
export async function relaySignals(
  current: () => ChildProcess | undefined,
  onSignal?: (signal: NodeJS.Signals) => void,
): Promise<() => void> {
  const isWindows = process.platform === 'win32'
  const signals = isWindows ? CONSOLE_EVENTS : FORWARDED
  const witness = isWindows ? undefined : await startWitness(signals)

  async function relay(signal: NodeJS.Signals): Promise<void> {
    const child = current()
    onSignal?.(signal)
    if (!witness) return
    const wasForGroup = await witness.saw(signal)
    if (child?.pid && (!wasForGroup || leadsGroup(child.pid))) child.kill(signal)
  }

  for (const signal of signals) process.on(signal, relay)
  return () => {
    for (const signal of signals) process.off(signal, relay)
    witness?.close()
  }
}
