import { printable } from '@varve/tree'

/** Markdown that shows a text as it is, on one line, with no link, image or HTML. */
export function plain(text: string): string {
  return printable(text.replace(/\s+/g, ' ').trim(), Infinity).replace(
    /[\\`*_[\]<>|&~#!$:@]|^[-+=]|(?<=^\d+)[.)]|(?<=www)\./gi,
    '\\$&',
  )
}

/** A code span that no text can end early. It does not suit a table, where a `|` would end the cell. */
export function code(text: string): string {
  const line = printable(text, Infinity)
  const longest = (line.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  const fence = '`'.repeat(longest + 1)
  const padding = longest > 0 || /^ | $|^$/.test(line) ? ' ' : ''
  return `${fence}${padding}${line}${padding}${fence}`
}
