import { scanMembers, type Tokens } from './brackets.js'
import { Cursor, either, OPEN_STRING, quoted, unquote } from './cursor.js'
import type { Entry, Syntax } from './syntax.js'

const BLANK = /(?:\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$))*/y
const STRING = /"[^"\\\n]*(?:\\(?:\r\n|[\s\S])[^"\\\n]*)*"(?![\w$])|'[^'\\\n]*(?:\\(?:\r\n|[\s\S])[^'\\\n]*)*'(?![\w$])/
const WORD = either(STRING, OPEN_STRING, /[^\s"',:/[\]{}]+/)
const TOKENS: Tokens = {
  blank: BLANK,
  beforeValue: BLANK,
  name: WORD,
  separator: /\s*(?:\/\*[^*]*\*\/\s*)?:/y,
  scalar: WORD,
}

/** JSON5 has escapes in single quotes too. */
function unquoteName(written: string): { text: string; quote: string } {
  if (!/^'.*'$/.test(written)) return unquote(written)
  const inner = written.slice(1, -1).replace(/\\.|"/g, (part) => ({ "\\'": "'", '"': '\\"' })[part] ?? part)
  return { text: unquote(`"${inner}"`).text, quote: "'" }
}

function scan(text: string): Entry[] {
  const cursor = new Cursor(text, unquoteName)
  cursor.take(BLANK)
  if (cursor.take(/\{/y)) scanMembers(cursor, TOKENS, [], true)
  return cursor.entries
}

export const json: Syntax = {
  scan,
  name: (text) => JSON.stringify(text),
  value: (choice) => JSON.stringify(choice),
  separator: ': ',
  opener: ': ',
}

export const json5: Syntax = { ...json, name: (text, quote) => quoted(text, quote, /^[A-Za-z_$][\w$]*$/) }
