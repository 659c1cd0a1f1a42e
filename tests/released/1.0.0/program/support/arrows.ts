import type { Edit, Format, ParseContext } from '@varve/core'
import { type ConfigNode, fail, fromPlain, type KeyPath, nest, startsWith, textSource, toPlain } from '@varve/tree'

const ARROW = ' -> '
const LINE = /^(\w+(?:\.\w+)*) -> (.+)$/s

function keyOf(line: string): KeyPath {
  return line.slice(0, line.indexOf(ARROW)).split('.')
}

function parse(text: string, source: string, context?: ParseContext): ConfigNode {
  const from = textSource(source, text)
  const entries: [KeyPath, ConfigNode][] = []
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g)) {
    const place = fromPlain(null, from)
    place.start = index
    place.end = index + line.length
    const [, key, json] = LINE.exec(line) ?? fail('syntax', 'expected key -> value', '', place.origin)
    let value: unknown
    try {
      value = JSON.parse(json)
    } catch {
      // The parser's own message quotes the text, which could be a secret.
      fail('syntax', 'expected JSON after the arrow', '', place.origin)
    }
    const path = key.split('.')
    if (entries.some(([other]) => startsWith(path, other) || startsWith(other, path))) {
      fail('duplicate_key', 'an earlier line sets this key', '', place.origin)
    }
    const node = fromPlain(value, from, context?.limits)
    node.walk((each) => {
      each.start = place.end - json.length
      each.end = place.end
    })
    entries.push([path, node])
  }
  return nest(entries, from, context?.limits)
}

function isJsonScalar(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)
}

function linesFor(node: ConfigNode, path: KeyPath): string[] {
  if (path.includes('__proto__')) fail('forbidden_key', 'this key is not allowed')
  if (!path.every((key) => /^\w+$/.test(key))) fail('unrepresentable', 'expected a key of one word')
  const isSection = node.kind === 'map' && (path.length === 0 || node.children().length > 0)
  if (isSection) return node.childKeys().flatMap((key) => linesFor(node.child(key) as ConfigNode, [...path, key]))
  if (path.length === 0) fail('unrepresentable', 'expected a map')
  node.walk((each) => {
    if (each.isLeaf() && !isJsonScalar(each.value)) fail('unrepresentable', 'expected JSON data', path.join('.'))
  })
  return [path.join('.') + ARROW + JSON.stringify(toPlain(node))]
}

function edited(lines: readonly string[], { path, value }: Edit): string[] {
  if (lines.some((line) => keyOf(line).length < path.length && startsWith(path, keyOf(line)))) {
    fail('edit_refused', 'the value that holds this key must be saved whole', path.join('.'))
  }
  const added = value === undefined ? [] : linesFor(fromPlain(value), path)
  const first = lines.findIndex((line) => startsWith(keyOf(line), path))
  const kept = lines.filter((line) => !startsWith(keyOf(line), path))
  kept.splice(first === -1 ? kept.length : first, 0, ...added)
  return kept
}

/** A plugin's format, with one `a.b -> "JSON"` on each line. */
export const arrows = {
  name: 'arrows',
  parse,
  stringify(root: ConfigNode): string {
    return linesFor(root, [])
      .map((line) => `${line}\n`)
      .join('')
  },
  edit(text: string, edits: readonly Edit[], context?: ParseContext): string {
    parse(text, 'the text to edit', context)
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n'
    let lines = text.split(/\r\n?|\n/)
    if (lines.at(-1) === '') lines.pop()
    for (const edit of edits) lines = edited(lines, edit)
    return lines.map((line) => line + lineEnd).join('')
  },
} satisfies Format
