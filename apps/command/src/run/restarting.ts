import { EventEmitter, once } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import { ConfigError, type ConfigOptions } from '@varve/core'
import { diagnose } from '../output.js'
import { type Ending, endingBy, type Program } from './program.js'
import { relaySignals } from './signals.js'
import { openSource, type VariableSource } from './source.js'
import { stopProgram } from './stop.js'
import type { Variables } from './variables.js'

/** After one of these, the program is not started again. */
const FINAL_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK']

function announce(text: string): void {
  process.stderr.write(`varve: ${text}\n`)
}

/** The variables, or undefined after reporting why the values cannot be variables. */
function tryReading(source: VariableSource): Variables | undefined {
  try {
    return source.read()
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    for (const issue of error.issues) diagnose('error', issue)
    return undefined
  }
}

/** Runs a program, and starts it again whenever its variables change, until a signal ends that. */
export async function runRestarting(options: ConfigOptions, start: (variables: Variables) => Program): Promise<Ending> {
  const events = new EventEmitter()
  let wanted: Variables = {}
  /** What the last program was started with. Undefined while one is being stopped. */
  let given: Variables | undefined
  let running: Program | undefined
  let finalSignal: NodeJS.Signals | undefined
  let reading: NodeJS.Immediate | undefined

  // One edit can be announced twice: for its values, and for what it populates.
  const source = await openSource(options, () => {
    clearImmediate(reading)
    reading = setImmediate(() => {
      wanted = tryReading(source) ?? wanted
      events.emit('wake')
    })
  })

  function launch(): Program {
    const program = start(wanted)
    void program.ended.then(({ status }) => {
      running = undefined
      if (given && !finalSignal) announce(`the program ended with status ${status}; waiting for a change`)
    })
    return program
  }

  const stopRelaying = await relaySignals(
    () => running?.child,
    (signal) => {
      if (FINAL_SIGNALS.includes(signal)) finalSignal ??= signal
      events.emit('wake')
    },
  )
  try {
    wanted = source.read()
    while (!finalSignal) {
      if (isDeepStrictEqual(wanted, given)) await once(events, 'wake')
      else if (running) {
        announce('the values changed; restarting')
        given = undefined
        await stopProgram(running)
      } else {
        given = wanted
        running = launch()
      }
    }
    return (await running?.ended) ?? endingBy(finalSignal)
  } finally {
    stopRelaying()
    clearImmediate(reading)
    await source.close()
  }
}
