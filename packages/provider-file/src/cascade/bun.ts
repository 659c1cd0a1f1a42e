// Bun copies `.env` files into `process.env` before a program starts, where they pass for real variables.

import { type Issue, variablesIn } from '@varve/core'
import { type ConfigNode, createIssue } from '@varve/tree'
import { fs } from '../source/builtins.js'
import { nameOf } from './cascade.js'
import { entriesIn } from './entries.js'
import { fileNames } from './options.js'

/** Text with no reference, comment, quote or escape, which Bun reads as Varve does. */
const PLAIN = /^[\w.,:/@+=?&%* -]*$/

/** Whether `bunfig.toml` has `env = false`. Patterns keep the TOML parser out of bundles. */
function isOffInBunfig(): boolean {
  try {
    const [top = '', ...tables] = fs.readFileSync('bunfig.toml', 'utf8').split(/^[ \t]*\[/m)
    return (
      /^\s*env(\.file)?\s*=\s*false\b/m.test(top) ||
      tables.some((table) => table.startsWith('env]') && /^\s*file\s*=\s*false\b/m.test(table))
    )
  } catch {
    return false
  }
}

/** The files that `--env-file` names, in either of its forms. */
function namedFiles(): string[] {
  return process.execArgv.flatMap((flag, index, flags) => {
    if (flags[index - 1] === '--env-file') return flag.split(',')
    return flag.match(/^--env-file=(.*)/)?.[1]?.split(',') ?? []
  })
}

/** The files that Bun has read. */
function filesOfBun(): string[] {
  const named = namedFiles()
  if (named.length > 0) return named
  if (process.execArgv.includes('--no-env-file') || isOffInBunfig()) return []
  const { BUN_ENV, NODE_ENV } = process.env
  const wanted = BUN_ENV ?? NODE_ENV
  const mode = wanted === 'production' || wanted === 'test' ? wanted : 'development'
  // Bun's order is the same as Next's.
  return fileNames({ mode, order: 'next' })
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
  return Boolean(process.versions.bun) && env === process.env && filesOfBun().length > 0
}

/** A warning if Bun gave a variable other text than Varve would. `alone` is the text that the files alone give. */
export function bunWarning(alone: ReadonlyMap<string, string>): Issue | undefined {
  const real = variablesIn(undefined)
  const entries = filesOfBun().flatMap(entriesOf)
  const differing = entries.filter((entry) => {
    const text = real.get(nameOf(entry))?.text
    if (text === undefined || text === alone.get(nameOf(entry))) return false
    // A plain entry cannot be the source of any other text, so that is a real variable.
    return entry.text === text || !PLAIN.test(entry.text ?? '')
  })
  const last = differing.at(-1)
  if (!last) return undefined
  const names = [...new Set(differing.map(nameOf))].join(', ')
  const reason = `Bun loads .env files by its own rules, and they then pass for real variables; start it with --no-env-file. These may differ: ${names}`
  return createIssue('loaded_by_bun', reason, '', last.origin)
}
