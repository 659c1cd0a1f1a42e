// Finds the secrets in a text value that is itself a configuration file or a script, as Helm values often are.

import { tellsNothing } from './harmless.js'
import { isSecretName } from './names.js'
import { isSecretByForm } from './random.js'

/** Returns what is shown in place of a secret. */
export type Hide = (secret: string) => string

/** The start of a line such as `name: value`, `name = value` or `name value`, which may be commented out. */
const SETTING = /^[ \t]*(?:[-#;] *)?([\w.-]+)(:[ \t]+|[ \t]+=[ \t]*|[ \t]+)/
/** A value that is quoted or has no spaces, and ends its line. Anything longer is more likely a sentence. */
const LINE_VALUE = /^(?:"(?:[^"\\]|\\.){0,4096}"|'(?:[^']|''){0,4096}'|\S+?)(?=[,;]?(?:\s*$|\s+#))/
const BLOCK_SCALAR = /^[|>][-+\d]{0,2}$/
/** Nothing, the start of a section, or a reference to a value that is kept elsewhere. */
const PLACEHOLDER = /^(?:null|~|[[{]|\[\]|\{\}|\$[A-Z_][A-Z\d_]*|\$[{(].*[})]|\{\{.*\}\}|<.*>)$/
const PLAIN_WORD = /^[A-Z]?[a-z]+[.!]?$/

const FLOW_ENTRY = /([{,] ?([\w.-]{1,200}): )("[^"\n]{0,4096}"|'[^'\n]{0,4096}'|[^\s,{}[\]"']+)(?= ?[,}])/g
const XML_ELEMENT = /(<([\w.:-]{1,200})>)([^<\n]+)(?=<\/\2>)/g
const SQL_PASSWORD =
  /\b((?:password|identified (?:with \w{1,60} )?by)(?:\s{1,40}|\())('(?!\s)(?:[^'\n]|''){1,1024}'|"(?!\s)[^"\n]{1,1024}")/gi

/** Hides a value, but not its quotes, if it is a secret under this name. */
function hideValue(name: string, value: string, hide: Hide): string {
  const quote = /^(["']).*\1$/.exec(value)?.[1] ?? ''
  const bare = value.slice(quote.length, value.length - quote.length)
  if (tellsNothing(bare) || PLACEHOLDER.test(bare)) return value
  return isSecretName(name) || isSecretByForm([name], bare) ? quote + hide(bare) + quote : value
}

function hideLines(text: string, hide: Hide): string {
  const lines = text.split('\n')
  /** The column of the secret's name, while inside its YAML block scalar. */
  let blockColumn: number | undefined
  /** What the line above gave as `name`, for a `value` that follows it. */
  let nameAbove: string | undefined

  const hideLine = (line: string): string => {
    const content = line.trim()
    if (content === '') return line
    if (blockColumn !== undefined && line.indexOf(content) > blockColumn) return line.replace(content, hide)
    blockColumn = undefined

    const [head = '', key = '', separator = ''] = SETTING.exec(line) ?? []
    const value = head && LINE_VALUE.exec(line.slice(head.length))?.[0]
    const name = key === 'value' ? (nameAbove ?? key) : key
    nameAbove = key === 'name' ? value : undefined
    if (!value) return line
    if (BLOCK_SCALAR.test(value)) {
      if (isSecretName(name)) blockColumn = line.indexOf(key)
      return line
    }
    // `token: expired` alone is a message, and `password reset` is a phrase.
    if (PLAIN_WORD.test(value) && (lines.length === 1 || separator.trim() === '')) return line
    return head + hideValue(name, value, hide) + line.slice(head.length + value.length)
  }
  return lines.map(hideLine).join('\n')
}

/** Hides the secret values in text that is YAML, INI, a list of directives, XML or SQL. */
export function hideEmbedded(text: string, hide: Hide): string {
  if (!/[\s<(]/.test(text)) return text
  const hideEntry = (_: string, head: string, name: string, value: string): string =>
    head + hideValue(name, value, hide)
  return hideLines(text, hide)
    .replace(FLOW_ENTRY, hideEntry)
    .replace(XML_ELEMENT, hideEntry)
    .replace(SQL_PASSWORD, (_, head, value) => head + hideValue('password', value, hide))
}
