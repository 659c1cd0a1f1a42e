import { type VariableNames, variablePath } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { keepAsWritten } from '../../source/sops.js'
import type { Document } from '../shared/document.js'
import { nestLines } from '../shared/nest-lines.js'

/** SOPS ends its lines with LF alone, so this does not match a file whose line ends were converted since. */
const MAC_LINE = /^sops_mac=ENC\[AES256_GCM,.*(?:\n|$(?!\r))/m
/** An ordinary file may hold a whole SOPS file as one quoted value. */
const CLOSES_QUOTE = /^[^"'`]*["'`][ \t]*(?:[\r\n#]|$)/
const LINE = /[^\n]+/g

/** Returns whether a `.env` text is as SOPS wrote it. */
export function isSopsDotenv(text: string): boolean {
  const start = text.includes('sops_mac=') ? text.search(MAC_LINE) : -1
  return start >= 0 && !CLOSES_QUOTE.test(text.slice(start))
}

/** Reads as SOPS does: a line is split at its first `=`, nothing is trimmed or unquoted, and `\n` is a line break. */
export function readSopsDotenv(doc: Document, names: VariableNames): ConfigNode {
  const written: [string, ConfigNode][] = []
  const entries: [KeyPath, ConfigNode][] = []
  for (const { 0: line, index } of doc.text.matchAll(LINE)) {
    const equals = line.indexOf('=')
    if (line.startsWith('#') || (equals < 0 && /^\s*(?:#|$)/.test(line))) continue
    if (equals < 0) doc.syntax('expected NAME=value', index)
    const key = line.slice(0, equals)
    const variable = key.trim().replace(/^export\s+/, '')
    const node = doc.string(index + equals + 1, index + line.length, line.slice(equals + 1).replaceAll('\\n', '\n'))
    node.hint({ loose: true, variable, unprefixed: !names.prefix, literal: line[equals + 1] === "'" })
    doc.entry(node, index)
    written.push([key, node])
    // SOPS takes an indented comment with `=` in it for an entry.
    const path = variable.startsWith('#') ? undefined : variablePath(variable, names)
    if (path) entries.push([path, node])
  }
  return keepAsWritten(nestLines(doc, entries), written)
}
