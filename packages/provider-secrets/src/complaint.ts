// What may be shown of a failed program's standard error.
import { isSecretName } from '@varve/core'
import { REDACTED } from '@varve/tree'

const MOST_LINES = 3
/** A longer line is left out, since cutting it could leave half of a secret, which nothing would recognise. */
const LONGEST_LINE = 300
const SHORTEST_SECRET = 4

/** The last lines, without what the program printed as its result, or was given in a secret variable. */
export function complaintIn(errors: string, output: string, env: Readonly<Record<string, string | undefined>>): string {
  const given = Object.entries(env).flatMap(([name, text]) => (text && isSecretName(name) ? text.split('\n') : []))
  const printed = [...output.split('\n'), ...output.split(/["'\s,:=]+/)]
  const lines = errors
    // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the colours of a terminal
    .replace(/\x1b\[[\d;]*m/g, '')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .slice(-MOST_LINES)
  const shown = lines.map((line) => (line.length > LONGEST_LINE ? '…' : line)).join(' ')
  const secrets = [...given, ...printed]
    .map((text) => text.trim())
    .filter((text) => text.length >= SHORTEST_SECRET && shown.includes(text))
  return secrets.sort((a, b) => b.length - a.length).reduce((text, secret) => text.replaceAll(secret, REDACTED), shown)
}
