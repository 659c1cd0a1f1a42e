// Loads the configuration, and writes what the bundler needs of it.
import { moduleFor, type PublicLoad } from '@varve/project'
import { ConfigError } from '@varve/tree'
import { ask, follow } from '../loading/client.js'
import type { Outcome, Target } from '../loading/messages.js'
import { failingModule, type Generated, writeGenerated } from './generated.js'
import type { Settings } from './settings.js'
import { globsFor } from './tracing.js'
import { realVariables, warnOfCopies } from './variables.js'

/** The variable by which a process tells its workers that the files are written. */
const PREPARED = '__VARVE_NEXT_PREPARED'

const preparations = new Map<string, Promise<string[]>>()

/** Next evaluates its configuration several times, and in workers too, which cannot tell the real variables any more. */
export async function prepareOnce(key: string, prepare: () => Promise<string[]>): Promise<string[]> {
  const inherited: { key?: string; globs?: string[] } = JSON.parse(process.env[PREPARED] ?? '{}')
  if (inherited.key === key && inherited.globs) return inherited.globs
  const preparation = preparations.get(key) ?? prepare()
  preparations.set(key, preparation)
  const globs = await preparation
  process.env[PREPARED] = JSON.stringify({ key, globs })
  return globs
}

function printWarnings({ warnings }: PublicLoad): void {
  for (const { message } of warnings) console.warn(message)
}

/** Gives the globs of the files that a deployed server needs. */
export async function prepareBuild(target: Target, generated: Generated, config: Settings): Promise<string[]> {
  const real = realVariables(generated.root)
  const [load, files] = await Promise.all([ask('values', target, real), ask('files', target, real)])
  printWarnings(load)
  await warnOfCopies(target, real, load.values)
  writeGenerated(generated, target.definition, moduleFor(load.values, 'browser'), moduleFor(load.values, 'server'))
  return globsFor(files, generated.root, config)
}

/** Ends once the files are there, and writes them again after each edit. Development traces no files. */
export function prepareDevelopment(target: Target, generated: Generated): Promise<string[]> {
  const real = realVariables(generated.root)
  let isFirst = true
  return new Promise((done) => {
    const onOutcome = (outcome: Outcome<PublicLoad>): void => {
      if (outcome.issues) {
        const { message } = new ConfigError(outcome.issues)
        console.error(message)
        writeGenerated(generated, target.definition, failingModule(message))
      } else {
        printWarnings(outcome.result)
        writeGenerated(generated, target.definition, moduleFor(outcome.result.values, 'development'))
        // After an edit, the copies may be older than the files.
        if (isFirst) warnOfCopies(target, real, outcome.result.values)
      }
      isFirst = false
      done([])
    }
    follow(target, onOutcome, real)
  })
}
