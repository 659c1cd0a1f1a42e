import { type ConfigNode, fail } from '@varve/tree'
import { Document } from '../shared/document.js'
import { replaceValue } from '../shared/lines.js'
import { readBack } from '../shared/reading.js'
import type { Attempts, Syntax, Target } from '../shared/syntax.js'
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

/** Only an expression has its own source for a value: that of a string lacks the quotes. */
function isExpression(doc: Document, node: ConfigNode): boolean {
  return node.value === doc.text.slice(node.start, node.end)
}

/** Quotes would turn an expression into a string that reads back the same here, but not in the file's own program. */
function replaceExpression({ doc, path }: Target, old: ConfigNode, text: string): Attempts {
  const read = (line: string): ConfigNode => readHcl(new Document(line, 'hcl'), { expressions: 'text' })
  if (readBack(read, `key = ${text}\n`)?.child('key')?.value !== text) {
    fail('edit_refused', 'this key holds an expression, and the new text is not one', path.join('.'))
  }
  return replaceValue(doc, old, [text])
}

/** HCL in which expressions are read as their text, and `${…}` is saved as it is given. */
export function withExpressionsAsText(syntax: Syntax): Syntax {
  return {
    ...syntax,
    read: (doc) => readHcl(doc, { expressions: 'text' }),
    write: (root) => [...syntax.write(root)].map(withTemplates),
    replace(target, old, value) {
      if (typeof value.value === 'string' && isExpression(target.doc, old))
        return replaceExpression(target, old, value.value)
      return rewritten(syntax.replace(target, old, value))
    },
    insert: (target, value) => rewritten(syntax.insert(target, value)),
    insertAll(target, entries) {
      const attempts = syntax.insertAll?.(target, entries)
      return attempts && rewritten(attempts)
    },
  }
}
