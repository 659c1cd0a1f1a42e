// Bun copies `.env` files into `process.env` before a program starts, where they pass for real variables.

import { type Issue, variablesIn } from '@varve/core'
import { type ConfigNode, createIssue } from '@varve/tree'
import { fs } from '../source/builtins.js'
import { entriesIn } from './entries.js'

/** The files that Bun reads in the working folder. */
function filesOfBun(): string[] {
  const { BUN_ENV, NODE_ENV } = process.env
  const wanted = BUN_ENV ?? NODE_ENV
  const mode = wanted === 'production' || wanted === 'test' ? wanted : 'development'
  return ['.env', `.env.${mode}`, ...(mode === 'test' ? [] : ['.env.local']), `.env.${mode}.local`]
}

function entriesOf(file: string): ConfigNode[] {
  try {
    return entriesIn(fs.readFileSync(file, 'utf8'), file).children()
  } catch {
    // It is missing, or the load reports what is wrong with it if it matters.
    return []
  }
}

export function mayBeLoadedByBun(env: object): boolean {
  if (!process.versions.bun || env !== process.env) return false
  return !process.execArgv.some((flag) => /^--(no-)?env-file/.test(flag))
}

/** A warning if Bun has loaded its files, and has given a variable other text than `alone`, which the files give. */
export function bunWarning(alone: ReadonlyMap<string, string>): Issue | undefined {
  const real = variablesIn(undefined)
  const entries = filesOfBun().flatMap(entriesOf)
  const nameOf = (entry: ConfigNode): string => entry.hints?.variable ?? ''
  const differing = entries.filter((entry) => {
    const text = real.get(nameOf(entry))?.text
    return text !== undefined && text !== alone.get(nameOf(entry))
  })
  const last = differing.at(-1)
  if (!last) return undefined
  const names = [...new Set(differing.map(nameOf))].join(', ')
  const reason = `Bun loads .env files by its own rules, and they then pass for real variables; start it with --no-env-file. These may differ: ${names}`
  return createIssue('loaded_by_bun', reason, '', last.origin)
}
