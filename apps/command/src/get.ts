import { isDeepStrictEqual } from 'node:util'
import { demandContents, type Loaded, toJson } from '@varve/project'
import { createIssue, fail, printable } from '@varve/tree'
import { diagnose, print } from './output.js'
import { loadWith, type Session } from './session.js'

export function demandKey(config: Loaded, key: string): void {
  if (!config.has(key)) fail('missing', 'no source sets this key', key)
}

export async function get(session: Session, [key = '']: readonly string[]): Promise<void> {
  const { json, reveal } = session
  const options = await session.options()
  const config = await loadWith(options)
  demandKey(config, key)
  const value = reveal ? config.get(key) : config.explain(key).value
  demandContents(value, key)
  const isRedacted = config.isSecret(key) && !isDeepStrictEqual(value, config.get(key))
  if (!process.stdout.isTTY && isRedacted) {
    const reason = 'this value is redacted, so a script would get the wrong text; use --reveal'
    if (options.strict) fail('value_redacted', reason, key)
    diagnose('warning', createIssue('value_redacted', reason, key))
  }
  if (json || typeof value !== 'string') print(toJson(value, 2))
  // A script needs the exact text; a terminal must not obey it.
  else print(process.stdout.isTTY ? value.replace(/.+/g, (line) => printable(line, Infinity)) : value)
}
