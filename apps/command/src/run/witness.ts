import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'

/**
 * Distinguishes a signal that was sent to the whole process group, as Ctrl-C is, from one that was sent to this process alone.
 * Node does not say who sent a signal, so an idle shell in the same group reports those that it gets.
 */
interface Witness {
  /** Returns whether the group got a signal that this process has just got. It is false if there is no shell. */
  saw(signal: NodeJS.Signals): Promise<boolean>
  close(): void
}

/** Prints the name of each signal, and answers each line with an empty one. A trap makes `read` fail, as the end of input does. */
const SCRIPT = `for name; do trap "echo SIG$name; trapped=1" "$name"; done
while trapped=; do if read -r line; then echo; elif [ -z "$trapped" ]; then exit; fi; done`

export async function startWitness(signals: readonly NodeJS.Signals[]): Promise<Witness> {
  const names = signals.map((signal) => signal.replace('SIG', ''))
  const shell = spawn('/bin/sh', ['-c', SCRIPT, 'sh', ...names], { stdio: ['pipe', 'pipe', 'ignore'], env: {} })
  const seen = new Set<string>()
  const waiting: (() => void)[] = []
  let isGone = false

  function giveUp(): void {
    isGone = true
    for (const answer of waiting.splice(0)) answer()
  }

  /** A shell runs its pending traps before its next command, so it has reported every earlier signal when it answers. */
  function catchUp(): Promise<void> {
    if (isGone) return Promise.resolve()
    shell.stdin.write('\n')
    return new Promise((answer) => waiting.push(answer))
  }

  shell.on('error', giveUp).on('close', giveUp)
  shell.stdin.on('error', giveUp)
  createInterface({ input: shell.stdout }).on('line', (line) => (line ? seen.add(line) : waiting.shift()?.()))
  await catchUp()
  return {
    saw: (signal) => catchUp().then(() => seen.delete(signal)),
    close: () => void shell.stdin.end(),
  }
}
