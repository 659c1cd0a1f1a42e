import { scanMembers, type Tokens } from './brackets.js'
import { Cursor, either, OPEN_STRING, quoted, STRING } from './cursor.js'
import type { Entry, Syntax } from './syntax.js'

const HEREDOC = /<<-?([\w-]+)\r?\n(?:[\s\S]*?\n)??[ \t]*\1(?=[ \t]*(?:\r?\n|$))/
/** A string whose `${…}` may hold quotes. */
const TEMPLATE = /"(?:[^"\\\n$]|\\.|\$\$\{|\$\{[^}\n]*\}|\$(?!\{|\$\{))*"(?![\w$])/
const EXPRESSION = /[^\s,#[\]{}"](?:[^\r\n,#/[\]{}"(]|\([^)]*\)|\[[^\]\n]*\])*(?<!\s)/
const TOKENS: Tokens = {
  blank: /(?:\s+|#.*|\/\/.*|\/\*[\s\S]*?(?:\*\/|$))*/y,
  beforeValue: /(?:[ \t]+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$))*/y,
  name: either(STRING, OPEN_STRING, /[\w.\u00c0-\uffff-]+/),
  // The labels of a block.
  joint: /[ \t]+(?=["\w])/y,
  separator: /[ \t]*[=:]/y,
  scalar: either(HEREDOC, TEMPLATE, STRING, OPEN_STRING, EXPRESSION),
  beforeBlock: /\s*(?=\{)/y,
}

function scan(text: string): Entry[] {
  const cursor = new Cursor(text)
  while (!cursor.isDone) scanMembers(cursor, TOKENS, [], false)
  return cursor.entries
}

export const hcl: Syntax = {
  scan,
  name: (text, quote) => quoted(text, quote && '"', /^[A-Za-z_][\w-]*$/),
  value: (choice) => JSON.stringify(choice).replace(/([$%])\{/g, '$1$1{'),
  separator: ' = ',
  opener: ' ',
}
