import { type ConfigNode, parseNumber } from '@varve/tree'
import type { Document } from '../shared/document.js'
import { IDENTIFIER, Scanner } from './scanner.js'

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
])

/** Reads the part of HCL that is data. A block's type and labels are its path, and a repeated block is a list. */
export function readHcl(doc: Document): ConfigNode {
  const { path } = doc
  const scan = new Scanner(doc)
  /** How each map or list came to be, if not as an attribute's value. */
  const made = new Map<ConfigNode, 'label' | 'block' | 'repeat'>()

  const under = <T>(keys: readonly string[], read: () => T): T => {
    for (const key of keys) path.push(key)
    const result = read()
    path.length -= keys.length
    return result
  }

  const name = (): string | undefined => (scan.peek() === '"' ? scan.quoted() : scan.take(IDENTIFIER)?.[0])

  const bracketed = (close: ']' | '}'): ConfigNode => {
    const node = doc.node(close === ']' ? 'array' : 'map', scan.at, scan.at++)
    for (let next = scan.peek(true); next !== close; next = scan.peek(true)) {
      const start = scan.at
      if (!next) doc.syntax(`this bracket is never closed by ${close}`, node.start)
      let key = `${node.entries?.size}`
      if (close === '}') {
        key =
          name() ??
          scan.take(NUMBER)?.[0] ??
          (next === '(' ? scan.unsupported(start) : doc.syntax('expected a key', start))
        if (!/[=:]/.test(scan.peek()))
          key === 'for' ? scan.unsupported(start) : doc.syntax('expected = after the key', scan.at)
        scan.at++
      }
      doc.add(node, key, under([key], value), start)
      const after = scan.peek(close === ']')
      if (after === ',') scan.at++
      else if (after && after !== close && after !== '\n') doc.syntax(`expected a comma or ${close}`, scan.at)
    }
    node.end = ++scan.at
    doc.mark(node, { bracketed: true })
    return node
  }

  const literal = (first: string): ConfigNode => {
    const start = scan.at
    if (first === '[' || first === '{') return bracketed(first === '[' ? ']' : '}')
    if (first === '"' || first === '<') {
      const text = first === '"' ? scan.quoted() : scan.heredoc()
      return doc.string(start, scan.at, text)
    }
    const word = (scan.take(NUMBER) ?? scan.take(IDENTIFIER))?.[0]
    if (word === undefined && !/[(!-]/.test(first)) doc.syntax('expected a value', start)
    const data = KEYWORDS.has(word ?? '') ? KEYWORDS.get(word ?? '') : parseNumber(word ?? '')
    return data === undefined ? scan.unsupported(start) : doc.node('leaf', start, scan.at, data, word)
  }

  const value = (): ConfigNode => {
    const node = literal(scan.peek())
    if (/[-+*/%?.[(<>=!&|]/.test(scan.peek())) scan.unsupported(node.start)
    return node
  }

  const block = (parent: ConfigNode, keys: readonly string[], start: number): void => {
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
    made.set(node, 'block')
    const open = scan.at++
    under(keys, () => body(node, open))
    node.end = ++scan.at
    doc.mark(node, { tail: node.end - 1 })?.spans.push([start, node.end])
    if (!earlier || node === earlier) return void holder.setChild(key, node.hint({ repeatable: true }))
    const list = how === 'repeat' ? earlier : doc.node('array', earlier.start, 0).setChild('0', earlier)
    earlier.hints = undefined
    list.end = node.end
    made.set(list, 'repeat')
    holder.setChild(key, list.setChild(`${list.entries?.size}`, node))
  }

  /** Reads attributes and blocks, up to the brace that closes the one at `open`, or the end of the text. */
  const body = (map: ConfigNode, open?: number): ConfigNode => {
    const close = open === undefined ? '' : '}'
    for (let next = scan.peek(true); next !== close; next = scan.peek(true)) {
      const start = scan.at
      if (!next) doc.syntax('this block is never closed by }', open as number)
      const key = name() ?? doc.syntax('expected an attribute or a block', start)
      if (scan.peek() === '=') {
        scan.at++
        doc.add(map, key, under([key], value), start)
      } else {
        const keys = [key]
        while (scan.peek() !== '{')
          keys.push(name() ?? doc.syntax('expected = and a value, or { to open a block', scan.at))
        block(map, keys, start)
      }
      if (![close, '', '\n'].includes(scan.peek())) doc.syntax('expected a new line', scan.at)
    }
    return map
  }

  return body(doc.node('map', 0, doc.text.length))
}
