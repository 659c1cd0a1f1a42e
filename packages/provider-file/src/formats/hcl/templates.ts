import type { Attempts, Syntax } from '../shared/syntax.js'
import { readHcl } from './read.js'

/** Undoes the escapes that keep `${` and `%{` from starting a template, and those inside one. */
function withTemplates(printed: string): string {
  return printed
    .replace(/([$%])\1(\{[^{}\n]*\}|\{)/g, (_, sign: string, rest: string) => sign + rest.replace(/\\(["\\])/g, '$1'))
    .replace(/([$%]{2})\\u007b/g, '$1{')
}

function rewritten(attempts: Attempts): Attempts {
  return attempts.map((splices) => splices.map(([start, end, text]) => [start, end, withTemplates(text)]))
}

/** HCL in which expressions are read as their text, and `${…}` is saved as it is given. */
export function withExpressionsAsText(syntax: Syntax): Syntax {
  return {
    ...syntax,
    read: (doc) => readHcl(doc, { expressions: 'text' }),
    write: (root) => [...syntax.write(root)].map(withTemplates),
    replace: (target, old, value) => rewritten(syntax.replace(target, old, value)),
    insert: (target, value) => rewritten(syntax.insert(target, value)),
    insertAll(target, entries) {
      const attempts = syntax.insertAll?.(target, entries)
      return attempts && rewritten(attempts)
    },
  }
}
