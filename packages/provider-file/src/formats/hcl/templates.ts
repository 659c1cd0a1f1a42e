import { type ConfigNode, fail, type KeyPath } from '@varve/tree'
import { replaceValue } from '../editing/lines.js'
import { readBack } from '../editing/reading.js'
import type { Attempts, Syntax, Target } from '../editing/syntax.js'
import { Document } from '../shared/document.js'
import { isValidExpression } from './grammar.js'
import { readHcl } from './read.js'
import { quoted } from './syntax.js'

/** Undoes the escapes that keep `${` and `%{` from starting a template, and those inside one. */
function withTemplates(printed: string): string {
  return printed
    .replace(/([$%])\1(\{[^{}\n]*\}|\{)/g, (_, sign: string, rest: string) => sign + rest.replace(/\\(["\\])/g, '$1'))
    .replace(/([$%]{2})\\u007b/g, '$1{')
}

function isValidTemplate(text: unknown): boolean {
  return typeof text !== 'string' || !/[$%]\{/.test(text) || isValidExpression(withTemplates(quoted(text)))
}

/** The path of a key or string under a node whose `${…}` or `%{…}` HCL would reject. */
function invalidTemplateIn(root: ConfigNode): KeyPath | undefined {
  let found: KeyPath | undefined
  root.walk((node, path) => {
    if (!isValidTemplate(node.value) || !isValidTemplate(path.at(-1))) found ??= [...path]
  })
  return found
}

function checkTemplates({ path }: Target, key: string, value: ConfigNode): void {
  const below = invalidTemplateIn(value.derive('map').setChild(key, value))
  if (!below) return
  const reason = 'this text is not a valid HCL template; to keep ${ or %{ as text, write $${ or %%{'
  fail('edit_refused', reason, [...path.slice(0, -1), ...below].join('.'))
}

/** Returns whether a new key would be written as the label of a block, in which HCL allows no template. */
function becomesLabel({ doc, root, parent }: Target, value: ConfigNode): boolean {
  const { tail, bracketed } = doc.marks?.get(parent) ?? {}
  return parent !== root && tail === undefined && !bracketed && value.kind === 'map'
}

function rewritten(attempts: Attempts): Attempts {
  return attempts.map((splices) => splices.map(([start, end, text]) => [start, end, withTemplates(text)]))
}

/** Returns whether a node's value equals its source text. A string's never does, since the source has quotes. */
function isExpression(doc: Document, node: ConfigNode): boolean {
  return node.value === doc.text.slice(node.start, node.end)
}

/** Quotes would turn an expression into a string that reads back the same here, but not in the file's own program. */
function replaceExpression({ doc, parent, path }: Target, old: ConfigNode, text: string): Attempts {
  const read = (line: string): ConfigNode => readHcl(new Document(line, 'hcl'), { expressions: 'text' })
  // At the start of a list, `for` is a keyword.
  const isValid = isValidExpression(text) && (!parent.isArray() || isValidExpression(`[${text}\n]`))
  if (!isValid || readBack(read, `key = ${text}\n`)?.child('key')?.value !== text) {
    fail('edit_refused', 'this key holds an expression, and the new text is not one', path.join('.'))
  }
  return replaceValue(doc, old, [text])
}

/** HCL in which expressions are read as their text, and `${…}` is saved as it is given. */
export function withExpressionsAsText(syntax: Syntax): Syntax {
  return {
    ...syntax,
    read: (doc) => readHcl(doc, { expressions: 'text' }),
    write: (root) => (invalidTemplateIn(root) ? [] : [...syntax.write(root)].map(withTemplates)),
    replace(target, old, value) {
      if (typeof value.value === 'string' && isExpression(target.doc, old))
        return replaceExpression(target, old, value.value)
      checkTemplates(target, target.key, value)
      return rewritten(syntax.replace(target, old, value))
    },
    insert(target, value) {
      if (becomesLabel(target, value) && /(?<!\$)\$\{|(?<!%)%\{/.test(target.key)) return []
      checkTemplates(target, target.key, value)
      return rewritten(syntax.insert(target, value))
    },
    insertAll(target, entries) {
      for (const [key, value] of entries) checkTemplates(target, key, value)
      const attempts = syntax.insertAll?.(target, entries)
      return attempts && rewritten(attempts)
    },
  }
}
