import type { ConfigNode } from '@varve/tree'
import type { Syntax, Target } from '../editing/syntax.js'
import { jsonLikeSyntax, type Spelling } from '../json/writing.js'
import type { Document } from '../shared/document.js'
import { readJson5 } from './read.js'
import { canBeBare } from './tokens.js'

type Quote = '"' | "'"

/** How some text is written, as far as it shows. */
interface Habits {
  stringQuote?: Quote
  keyQuote?: Quote
  hasBareKeys?: boolean
}

/** A batch asks once for each edit, and a file that shows no habit is searched to its end. */
const habitsOfFiles = /* @__PURE__ */ new WeakMap<Document, Habits>()

function quoteAt({ text }: Document, at: number): Quote | undefined {
  const character = text[at]
  return character === '"' || character === "'" ? character : undefined
}

/** Adds what a container's own entries show to the habits that are known. */
function learn(doc: Document, container: ConfigNode, habits: Habits): Habits {
  for (const [key, child] of container.entries ?? []) {
    const start = doc.marks?.get(child)?.spans[0]?.[0]
    if (start === undefined) continue
    habits.stringQuote ??= quoteAt(doc, child.start)
    if (!container.isArray()) {
      const quote = quoteAt(doc, start)
      habits.keyQuote ??= quote
      if (canBeBare(key)) habits.hasBareKeys ??= !quote
    }
    if (habits.stringQuote && habits.hasBareKeys !== undefined) break
  }
  return habits
}

function habitsOfFile({ doc, root }: Target): Habits {
  const known = habitsOfFiles.get(doc)
  if (known) return known
  const habits: Habits = {}
  root.walk((node) => {
    learn(doc, node, habits)
    return true
  })
  habitsOfFiles.set(doc, habits)
  return habits
}

function quoted(text: string, quote: Quote): string {
  const inside = JSON.stringify(text).slice(1, -1).replaceAll('\u2028', '\\u2028').replaceAll('\u2029', '\\u2029')
  if (quote === '"') return `"${inside}"`
  return `'${inside.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`
}

/** Follows the value that is replaced, then the entries beside it, then the file. */
function spellingFor(target?: Target, old?: ConfigNode): Spelling {
  const near = target ? learn(target.doc, target.parent, {}) : {}
  const far = target ? habitsOfFile(target) : {}
  const own = target && old && quoteAt(target.doc, old.start)
  const stringQuote = own ?? near.stringQuote ?? far.stringQuote ?? far.keyQuote ?? "'"
  const keyQuote = near.keyQuote ?? far.keyQuote ?? stringQuote
  const hasBareKeys = near.hasBareKeys ?? far.hasBareKeys ?? true
  return {
    key: (key) => (hasBareKeys && canBeBare(key) ? key : quoted(key, keyQuote)),
    scalar(value) {
      if (typeof value === 'string') return quoted(value, stringQuote)
      // Plain digits would be read back as a bigint, which may be another number.
      if (Number.isInteger(value) && !Number.isSafeInteger(value)) return (value as number).toExponential()
      return Object.is(value, -0) ? '-0' : String(value)
    },
  }
}

export const json5Syntax: Syntax = /* @__PURE__ */ jsonLikeSyntax({
  name: 'json5',
  read: readJson5,
  firstIndent: /\n([ \t]+)[^\s*]/,
  spellingFor,
})
