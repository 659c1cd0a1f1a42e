import { failLimit } from '@varve/tree'
import type { Composer, CST, ErrorCode, Document as YamlDocument } from 'yaml'
import { yamlLibrary } from '../../yaml-library.js'
import type { Document } from '../shared/document.js'
import { weigh } from './weigh.js'

// The library's own messages may quote the text, which can be a password.
const REASONS: Partial<Record<ErrorCode, string>> = {
  BAD_ALIAS: 'expected a name after & or *',
  BAD_DIRECTIVE: 'this directive is not valid',
  BAD_DQ_ESCAPE: 'unknown escape; write a backslash as two, or use single quotes',
  BAD_SCALAR_START: 'a value that starts with this character needs quotes',
  TAG_RESOLVE_FAILED: 'this tag is not valid; a value that starts with ! needs quotes',
  UNEXPECTED_TOKEN: 'unexpected text; check the indentation, or put the value in quotes',
}

/** Room for what the parser's stack holds besides maps and lists, such as the document and a scalar. */
const STACK_MARGIN = 4
/** An entry in braces has both a colon and a comma. */
const SIGNS_PER_NODE = 2

/** Makes a composer keep its first error only. Each problem has a stack trace, so a file full of them would fill the heap. */
function keepFirstError(composer: Composer): void {
  type Report = (source: unknown, code: ErrorCode, message: string, warning?: boolean) => void
  const inner = composer as unknown as { onError: Report }
  const report = inner.onError
  let reported = false
  inner.onError = (source, code, message, warning) => {
    if (warning || reported) return
    reported = true
    report(source, code, message)
  }
}

function* tokens(doc: Document): Generator<CST.Token> {
  const { CST, Lexer, Parser } = yamlLibrary()
  const parser = new Parser()
  let count = 0
  let isText = false
  for (const lexeme of new Lexer().lex(doc.text)) {
    // Once the lexer has announced a plain or block scalar, the next lexeme is text, whatever it looks like.
    weigh(doc, lexeme, isText ? null : CST.tokenType(lexeme), parser.offset)
    isText = !isText && lexeme === CST.SCALAR
    for (const token of parser.next(lexeme)) {
      yield token
      if (token.type === 'error') return
    }
    // Stopping here spares the time and memory of a tree that would be refused.
    if (parser.stack.length > doc.limits.depth + STACK_MARGIN) failLimit('depth', doc.limits, doc.origin(parser.offset))
    if (lexeme === ',' || lexeme === ':' || lexeme === '-') count++
    if (count > doc.limits.nodes * SIGNS_PER_NODE) failLimit('nodes', doc.limits, doc.origin(parser.offset))
  }
  yield* parser.end()
}

/** Counts what a document's aliases expand to, without expanding them. */
function checkExpansion(doc: Document, contents: unknown): void {
  const { isAlias, isCollection, isNode, isPair } = yamlLibrary()
  const sizes = new Map<string, number>()
  const size = (node: unknown): number => {
    if (isPair(node)) return size(node.key) - 1 + size(node.value)
    if (!isNode(node)) return 1
    if (isAlias(node)) return sizes.get(node.source) ?? 1
    const total = isCollection(node) ? (node.items as unknown[]).reduce<number>((sum, item) => sum + size(item), 1) : 1
    if (total > doc.limits.nodes) failLimit('nodes', doc.limits, doc.origin(node.range?.[0] ?? 0))
    if (node.anchor) sizes.set(node.anchor, total)
    return total
  }
  size(contents)
}

/** Parses a stream into the library's documents, and throws the first error in any. */
export function compose(doc: Document): YamlDocument.Parsed[] {
  const { Composer } = yamlLibrary()
  // `uniqueKeys` takes quadratic time, so repeats are found while our tree is built.
  const composer = new Composer({ uniqueKeys: false, resolveKnownTags: false, merge: false })
  keepFirstError(composer)
  const documents = [...composer.compose(tokens(doc), true, doc.text.length)]
  const mayHaveAliases = doc.text.includes('*')
  for (const { errors, contents } of documents) {
    for (const { code, pos, message } of errors) {
      if (code === 'RESOURCE_EXHAUSTION') failLimit('depth', doc.limits, doc.origin(pos[0]))
      doc.syntax(REASONS[code] ?? message.replace(/^./, (letter) => letter.toLowerCase()), pos[0])
    }
    if (mayHaveAliases) checkExpansion(doc, contents)
  }
  return documents
}
