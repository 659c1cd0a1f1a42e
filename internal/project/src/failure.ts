import { spawnSync } from 'node:child_process'
import { existsSync, realpathSync } from 'node:fs'
import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { ConfigError, fail, type Origin } from '@varve/tree'

/** A script's path or URL and a position, as a stack's frame or a parser's message has them. */
const POSITION = /(?:^\s*(?:at (?:async )?)?|\()((?:file:\/\/|[A-Z]:[\\/]|\/).*?\.[cm]?[jt]sx?):(\d+)(?::(\d+))?\)?$/gm

/** The first position that `text` names in the project's own files. */
function positionIn(text: string, definition: string): Origin | undefined {
  for (const [, place = '', line, column] of text.matchAll(POSITION)) {
    const path = place.startsWith('file:') ? fileURLToPath(place) : place
    if (!existsSync(path)) continue
    const isDefinition = realpathSync(path) === realpathSync(definition)
    if (!isDefinition && /[\\/](node_modules|dist)[\\/]/.test(path)) continue
    const start = { line: Number(line), column: Number(column) || 1 }
    return { provider: '', source: isDefinition ? definition : relative('.', path), range: { start, end: start } }
  }
  return undefined
}

/** Node's error for an ES module that does not parse has no position, but its check of the file prints one. */
function checkedPosition(definition: string): Origin | undefined {
  const { stderr } = spawnSync(process.execPath, ['--check', realpathSync(definition)], { encoding: 'utf8' })
  return positionIn(stderr ?? '', definition)
}

/** Reports only the kind and place of what the definition threw, since the message may quote its source or a secret. */
export function failed(error: unknown, definition: string): never {
  if (error instanceof ConfigError) throw error
  const { name, code, stack, message } = (error ?? {}) as Partial<NodeJS.ErrnoException>
  const isParseError = /^\w*ParseError: /.test(String(message))
  const origin =
    positionIn(String(stack), definition) ?? (name === 'SyntaxError' ? checkedPosition(definition) : undefined)
  const kinds = isParseError ? ['SyntaxError'] : [code, name]
  const kind = kinds.find((each) => typeof each === 'string' && /^(\w*Error|[A-Z_]+)$/.test(each)) ?? 'an error'
  const reason = `the definition threw ${kind}; run it with the application to see the message`
  return fail('script_failed', reason, '', origin ?? { provider: '', source: definition })
}
