import { execFile } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'

/** Where age identities are looked for. */
export interface KeySearch {
  readonly env: Readonly<Record<string, string | undefined>>
  readonly signal: AbortSignal
}

/** The identities in one place, and what to tell the user about that place. */
export interface Finding {
  readonly identities: readonly string[]
  readonly note: string
}

const IDENTITY = /^AGE-SECRET-KEY-/
const COMMAND_WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\\.|[^\s"'\\])+/g
const QUOTED_PART = /"((?:\\.|[^"\\])*)"|'([^']*)'|\\(.)/g

function configFolder(env: KeySearch['env']): string {
  if (process.platform === 'win32') return env.APPDATA ?? env.AppData ?? join(homedir(), 'AppData', 'Roaming')
  if (env.XDG_CONFIG_HOME) return env.XDG_CONFIG_HOME
  return join(env.HOME || homedir(), process.platform === 'darwin' ? 'Library/Application Support' : '.config')
}

function unquote(word: string): string {
  return word.replace(QUOTED_PART, (_, double?: string, single?: string, escaped?: string) => {
    return double?.replace(/\\(.)/g, '$1') ?? single ?? escaped ?? ''
  })
}

/** As in sops, the command is split into words and run with no shell. */
async function outputOf(command: string, { env, signal }: KeySearch): Promise<string> {
  const [program = '', ...words] = (command.match(COMMAND_WORD) ?? []).map(unquote)
  const running = promisify(execFile)(program, words, { env, signal })
  running.child.stdin?.end()
  return (await running).stdout
}

/** A note names the variable and never its value, which may be a key that was put in the wrong one. */
async function look(place: string, read: () => string | Promise<string>): Promise<Finding> {
  try {
    const lines = (await read()).split('\n').filter((line) => !line.trim().startsWith('#'))
    const identities = lines.flatMap((line) => line.split(/\s+/)).filter((word) => IDENTITY.test(word))
    return { identities, note: identities.length > 0 ? place : `${place} holds no age key` }
  } catch (error) {
    return { identities: [], note: `${place} failed with ${(error as NodeJS.ErrnoException).code ?? 'a signal'}` }
  }
}

/** Runs `SOPS_AGE_KEY_CMD`, if it is set, with the recipient whose key is wanted in `SOPS_AGE_RECIPIENT`. */
export async function askCommand(recipient: string, { env, signal }: KeySearch): Promise<Finding[]> {
  const command = env.SOPS_AGE_KEY_CMD
  // The language server sets this unless its user allows commands.
  if (!command || Symbol.for('varve.localOnly') in globalThis) return []
  const search = { env: { ...env, SOPS_AGE_RECIPIENT: recipient }, signal }
  return [await look('SOPS_AGE_KEY_CMD', () => outputOf(command, search))]
}

/** Looks in the variable and the files that sops does. */
export function findIdentities(search: KeySearch): Promise<Finding[]> {
  const { SOPS_AGE_KEY: text, SOPS_AGE_KEY_FILE: path } = search.env
  const usual = join(configFolder(search.env), 'sops', 'age', 'keys.txt')
  const findings: Promise<Finding>[] = []
  if (text) findings.push(look('SOPS_AGE_KEY', () => text))
  if (path) findings.push(look('SOPS_AGE_KEY_FILE', () => readFile(path, 'utf8')))
  findings.push(look(usual, () => readFile(usual, 'utf8')))
  return Promise.all(findings)
}
