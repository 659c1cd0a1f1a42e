import type { ConfigOptions } from '@varve/core'
import { fail } from '@varve/tree'
import type { Session } from '../session.js'
import { type Ending, endAs, type Program, startProgram } from './program.js'
import { runRestarting } from './restarting.js'
import { relaySignals } from './signals.js'
import { openSource } from './source.js'
import type { Variables } from './variables.js'

async function runOnce(options: ConfigOptions, start: (variables: Variables) => Program): Promise<Ending> {
  const source = await openSource(options)
  await source.close()
  const variables = source.read()
  let program: Program | undefined
  const stopRelaying = await relaySignals(() => program?.child)
  program = start(variables)
  return program.ended.finally(stopRelaying)
}

/** Runs a program, with no shell, and with the values as variables. */
export async function run(session: Session, words: readonly string[]): Promise<void> {
  if (!words[0]) fail('bad_usage', 'expected the name of a program, found empty text')
  const start = (variables: Variables): Program => startProgram(words, variables, session.userFolder)
  const supervise = session.flags.option('watch') ? runRestarting : runOnce
  endAs(await supervise(await session.options(), start))
}
