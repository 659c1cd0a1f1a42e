// Maps in braces and lists in brackets, as JSON, JSON5, TOML, HCL and YAML's flow style write them.
import type { KeyPath } from '@varve/tree'
import type { Cursor } from './cursor.js'
import type { Entry } from './syntax.js'

/** A format's tokens, as sticky patterns. */
export interface Tokens {
  /** White space and comments. */
  readonly blank: RegExp
  /** What may come before a value. */
  readonly beforeValue: RegExp
  readonly name: RegExp
  /** What joins the parts of a key. */
  readonly joint?: RegExp
  readonly separator: RegExp
  readonly scalar: RegExp
  /** What comes between a key and the `{` of its block, if the format has blocks. */
  readonly beforeBlock?: RegExp
}

/** Deeper values are not scanned as such, so that no text overflows the stack. */
const MAX_DEPTH = 200
const CLOSE = /[\]}]/y

/** Scans a key and its value. Returns undefined if no key starts here. */
export function scanMember(cursor: Cursor, tokens: Tokens, parent: KeyPath, isInline: boolean): Entry | undefined {
  const start = cursor.at
  const names = cursor.takeNames(tokens.name, tokens.joint)
  if (names.length === 0) return undefined
  const entry = cursor.add(parent, names, start, 'bare', isInline)
  if (cursor.take(tokens.separator)) {
    entry.kind = 'pair'
    entry.end = cursor.at
    cursor.take(tokens.beforeValue)
    if (!isAtNextKey(cursor, tokens, entry)) scanValue(cursor, tokens, entry)
  } else if (tokens.beforeBlock && cursor.take(tokens.beforeBlock)) {
    entry.kind = 'pair'
    scanValue(cursor, tokens, entry, false)
  }
  return entry
}

/** Whether an entry has no value yet, so that a later line starts with another key. */
function isAtNextKey(cursor: Cursor, tokens: Tokens, entry: Entry): boolean {
  const { at } = cursor
  if (!cursor.slice({ start: entry.end, end: at }).includes('\n')) return false
  const isKey = cursor.take(tokens.name) !== undefined && cursor.sees(tokens.separator)
  cursor.at = at
  return isKey
}

/** Scans the value of an entry, and moves the entry's end past it. */
export function scanValue(cursor: Cursor, tokens: Tokens, entry: Entry, isInline = true): void {
  const open = cursor.text[cursor.at]
  if ((open !== '{' && open !== '[') || entry.path.length > MAX_DEPTH) {
    cursor.takeScalar(entry, tokens.scalar)
    return
  }
  cursor.at++
  if (open === '{') scanMembers(cursor, tokens, entry.path, isInline)
  else scanItems(cursor, tokens, entry.path)
  entry.end = cursor.at
}

/** Scans up to the closing bracket, and skips whatever is not a key. */
export function scanMembers(cursor: Cursor, tokens: Tokens, path: KeyPath, isInline: boolean): void {
  while (hasMore(cursor, tokens)) {
    if (!scanMember(cursor, tokens, path, isInline)) cursor.at++
  }
}

function scanItems(cursor: Cursor, tokens: Tokens, path: KeyPath): void {
  for (let index = 0; hasMore(cursor, tokens); ) {
    cursor.take(tokens.beforeValue)
    if (cursor.sees(/[[{]/y) || cursor.sees(tokens.scalar)) {
      const start = cursor.at
      scanValue(cursor, tokens, cursor.add([...path, `${index++}`], [], start, 'item'))
      if (cursor.at === start) cursor.at++
    } else if (!cursor.sees(CLOSE)) cursor.at++
  }
}

function hasMore(cursor: Cursor, tokens: Tokens): boolean {
  cursor.take(tokens.blank)
  return !cursor.isDone && !cursor.take(CLOSE)
}
