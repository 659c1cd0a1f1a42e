import { type ConfigNode, parseNumber } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { matchAt, unicodePattern } from '../shared/text.js'
import { identifierPattern, Scanner } from './scanner.js'

/** The options of the HCL format. */
export interface HclOptions {
  /** With `'text'`, an HCL expression such as `"${node.class}"` is read as its source text instead of being an error. */
  readonly expressions?: 'text'
}

const NUMBER = /-?(?:0[xX][\da-fA-F]+|(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?)/y
/** HCL 1 allows dots in a name, and they do not nest. */
const namePattern = /* @__PURE__ */ unicodePattern('[\\p{ID_Start}_][\\p{ID_Continue}.-]*', 'y')
const OPERATOR = /[-+*/%?.[(<>=!&|]/
const forExpressionPattern = /* @__PURE__ */ unicodePattern('[[{]\\s*for\\s+[\\p{ID_Start}_]', 'y')
const spaceAndNamePattern = /* @__PURE__ */ unicodePattern('\\s+[\\p{ID_Start}_]', 'y')
/** What a block takes on the heap, more than another map. */
const BLOCK_BYTES = 400
const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

/** Reads the part of HCL that is data. A block's type and labels are its path, and a repeated block is a list. */
export function readHcl(doc: Document, { expressions }: HclOptions = {}): ConfigNode {
  const { path } = doc
  const scan = new Scanner(doc, expressions === 'text')
  /** How each map or list came to be, if not as an attribute's value. */
  const made = new Map<ConfigNode, 'label' | 'block' | 'repeat'>()

  const under = <T>(keys: readonly string[], read: () => T): T => {
    for (const key of keys) path.push(key)
    const result = read()
    path.length -= keys.length
    return result
  }

  const name = (): string | undefined => (scan.peek() === '"' ? scan.quoted() : scan.take(namePattern())?.[0])

  const bracketed = (close: ']' | '}'): ConfigNode => {
    const node = doc.node(close === ']' ? 'array' : 'map', scan.at, scan.at++)
    for (let next = scan.peek(true); next !== close; next = scan.peek(true)) {
      const start = scan.at
      if (!next) doc.syntax(`this bracket is never closed by ${close}`, node.start)
      if (close === ']') {
        const index = `${node.entries?.size}`
        doc.add(node, index, under([index], value), start)
      } else {
        const key =
          name() ??
          scan.take(NUMBER)?.[0] ??
          (next === '(' ? scan.unsupported(start) : doc.syntax('expected a key', start))
        if (key === 'for' && scan.take(spaceAndNamePattern())) scan.unsupported(start)
        item(node, key, start, /[=:]/)
      }
      const after = scan.peek(true)
      if (after === ',') scan.at++
      else if (close === ']' && after && after !== close) doc.syntax('expected a comma or ]', scan.at)
    }
    node.end = ++scan.at
    doc.mark(node, { bracketed: true })
    return node
  }

  /** Reads a value that is data, or gives undefined at the start of an expression. */
  const literal = (first: string): ConfigNode | undefined => {
    const start = scan.at
    if (first === '[' || first === '{') {
      if (scan.keepsExpressions && matchAt(forExpressionPattern(), doc.text, start)) return undefined
      return bracketed(first === '[' ? ']' : '}')
    }
    if (first === '"' || first === '<') {
      const text = first === '"' ? scan.quoted() : scan.heredoc()
      return doc.string(start, scan.at, text)
    }
    const word = (scan.take(NUMBER) ?? scan.take(identifierPattern()))?.[0]
    if (word === undefined) return /[(!-]/.test(first) ? undefined : doc.syntax('expected a value', start)
    if (matchAt(identifierPattern(), doc.text, scan.at)) doc.syntax('a number with a unit needs quotes', start)
    const data = KEYWORDS.has(word) ? KEYWORDS.get(word) : parseNumber(word)
    return data === undefined ? undefined : doc.node('leaf', start, scan.at, data, word)
  }

  const value = (): ConfigNode => {
    const lineEnd = scan.peek() === '\n' ? scan.at : undefined
    const first = scan.peek(true)
    const start = scan.at
    const node = literal(first)
    if (node && !OPERATOR.test(scan.peek())) return node
    // More likely than an expression on a line of its own is that the value is missing.
    if (lineEnd !== undefined) doc.syntax('expected a value', lineEnd)
    if (!scan.keepsExpressions) scan.unsupported(start)
    scan.at = start
    scan.skipExpression()
    return doc.string(start, scan.at, doc.text.slice(start, scan.at))
  }

  const block = (parent: ConfigNode, keys: readonly string[], start: number): ConfigNode => {
    const holder = keys.slice(0, -1).reduce((map, key, index) => {
      doc.checkDepth(path.length + index, start)
      const child = map.child(key) ?? doc.node('map', start, scan.at)
      if (!map.hasChild(key)) made.set(child, 'label')
      if (!made.has(child) || child.isArray()) doc.duplicate([...path, ...keys.slice(0, index + 1)], child.start, start)
      map.setChild(key, child)
      return child
    }, parent)
    const key = keys.at(-1) as string
    const earlier = holder.child(key)
    const how = earlier && (made.get(earlier) ?? doc.duplicate([...path, ...keys], earlier.start, start))
    const node = how === 'label' ? (earlier as ConfigNode) : under(keys, () => doc.node('map', scan.at, scan.at))
    doc.reserve(BLOCK_BYTES * keys.length, start)
    made.set(node, 'block')
    const open = scan.at++
    under(keys, () => body(node, open))
    node.end = ++scan.at
    doc.mark(node, { tail: node.end - 1 })?.spans.push([start, node.end])
    if (!earlier || node === earlier) {
      holder.setChild(key, node.hint({ repeatable: true }))
      return node
    }
    const list = how === 'repeat' ? earlier : doc.node('array', earlier.start, 0).setChild('0', earlier)
    earlier.hints = undefined
    list.end = node.end
    made.set(list, 'repeat')
    holder.setChild(key, list.setChild(`${list.entries?.size}`, node))
    return node
  }

  /** Reads the rest of an attribute or a block, after its first name, and gives its value or body. */
  const item = (map: ConfigNode, key: string, start: number, equals: RegExp): ConfigNode => {
    const keys = [key]
    for (let label = name(); label !== undefined; label = name()) {
      doc.checkDepth(keys.length, start)
      keys.push(label)
    }
    const afterNames = scan.at
    const next = scan.peek(true)
    if (next === '{') return block(map, keys, start)
    if (keys.length > 1 || !equals.test(next)) doc.syntax('expected = and a value, or { to open a block', afterNames)
    scan.at++
    const node = under(keys, value)
    doc.add(map, key, node, start)
    return node
  }

  /** Reads attributes and blocks, up to the brace that closes the one at `open`, or the end of the text. */
  const body = (map: ConfigNode, open?: number): ConfigNode => {
    const close = open === undefined ? '' : '}'
    for (let next = scan.peek(true); next !== close; next = scan.peek(true)) {
      const start = scan.at
      if (!next) doc.syntax('this block is never closed by }', open as number)
      const key = name() ?? doc.syntax('expected an attribute or a block', start)
      const node = item(map, key, start, /=/)
      if (scan.peek(true) === ',') {
        scan.at++
        // The comma goes when its item does.
        doc.mark(node)?.spans.splice(-1, 1, [start, scan.at])
      }
    }
    return map
  }

  return body(doc.node('map', 0, doc.text.length))
}
