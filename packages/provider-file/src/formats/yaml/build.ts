import { type ConfigNode, parseNumber } from '@varve/tree'
import type { Pair, ParsedNode, Scalar, Document as YamlDocument } from 'yaml'
import { isSopsText, keepAsWritten } from '../../source/sops.js'
import { yamlLibrary } from '../../yaml-library.js'
import type { Document } from '../shared/document.js'

type YamlPair = Pair<ParsedNode, ParsedNode | null>

const CORE_TAG = /^(?:!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|merge))$/

export function isEmpty(node: ParsedNode | null): boolean {
  const { isScalar } = yamlLibrary()
  return !node || (isScalar(node) && node.type === 'PLAIN' && !node.source && !node.tag)
}

/** A tag of another program with no value after it, such as `!reset`. Without the tag, the value is empty. */
function isBareTag({ type, source, tag }: Scalar.Parsed): boolean {
  return type === 'PLAIN' && !source && !CORE_TAG.test(tag ?? '!')
}

/** Turns one of the library's documents into nodes. */
export function build(doc: Document, { contents }: YamlDocument.Parsed): ConfigNode {
  const { isAlias, isMap, isPair, isScalar } = yamlLibrary()
  const { text, path } = doc
  // Null while an anchor's own content is being read.
  const anchors = new Map<string, ConfigNode | null>()

  // The anchors with no value that no alias has used, each with its place.
  const idle = new Map<string, [start: number, path: string]>()
  let hasCopies = false
  let isSops: boolean | undefined

  /** Each use of an anchor is a copy, so that the limits count what it expands to. */
  const copy = (node: ConfigNode): ConfigNode => {
    const out = doc.node(node.kind, node.start, node.end, node.value, node.text)
    out.hints = node.hints
    for (const [key, child] of node.entries ?? []) {
      path.push(key)
      out.entries?.set(key, copy(child))
      path.pop()
    }
    return out
  }

  const scalar = (node: Scalar.Parsed): ConfigNode => {
    const { source, range, type } = node
    let { value } = node
    if (typeof value === 'number' && !Number.isSafeInteger(value) && typeof parseNumber(source) === 'bigint')
      value = parseNumber(source)
    // A %YAML 1.1 document has dates and binary data, which stay text.
    if ((typeof value === 'object' && value) || typeof value === 'symbol') value = source
    const isBlank = isEmpty(node) || isBareTag(node)
    const block = type === 'BLOCK_LITERAL' || type === 'BLOCK_FOLDED'
    const end = block ? range[0] + text.slice(range[0], range[1]).trimEnd().length : range[1]
    const leaf = doc.node('leaf', range[0], end, isBlank ? null : value, source)
    return isBlank ? leaf.hint({ blank: true }) : leaf
  }

  const keyOf = (node: ParsedNode): string => {
    if (isScalar(node) && !node.anchor) return node.source
    const key = visit(node)
    return (
      key.text ??
      doc.syntax('a key must be text, not a list or map; put a value that starts with { in quotes', node.range[0])
    )
  }

  const child = (key: string, node: ParsedNode | null, start: number): ConfigNode => {
    path.push(key)
    const out = node ? visit(node) : doc.node('leaf', start, start, null, '').hint({ blank: true })
    path.pop()
    return out
  }

  /** Where a value's own text ends. For an alias that is not where the value is written. */
  const place = (built: ConfigNode, node: ParsedNode | null, start: number): number => {
    const end = isAlias(node) ? node.range[1] : built.end
    doc.mark(built, { spans: [[start, end]], value: [isAlias(node) ? node.range[0] : built.start, end] })
    return end
  }

  const fillMap = (out: ConfigNode, pairs: readonly YamlPair[]): void => {
    const inherited = new Set<string>()
    const written: [string, ConfigNode][] = []
    for (const { key, value } of pairs) {
      const [start, afterKey] = key.range
      if (isScalar(key) && key.type === 'PLAIN' && key.source === '<<') {
        const merged = value ? visit(value) : undefined
        for (const map of merged?.isArray() ? merged.children() : [merged]) {
          if (map?.kind !== 'map') doc.syntax('expected a map, or a list of maps, after <<', start)
          for (const [name, node] of map.entries ?? []) {
            if (out.hasChild(name)) continue
            inherited.add(name)
            out.setChild(name, node)
          }
        }
        out.end = isAlias(value) ? value.range[1] : (merged as ConfigNode).end
        written.push(['<<', merged as ConfigNode])
        isSops ??= isSopsText(text)
        continue
      }
      const name = keyOf(key)
      const built = child(name, value, afterKey)
      if (out.hasChild(name) && !inherited.delete(name)) {
        const first = pairs.find((pair) => isScalar(pair.key) && pair.key.source === name) ?? pairs[0]
        doc.duplicate([...path, name], first?.key.range[0] ?? start, start)
      }
      out.setChild(name, built)
      out.end = place(built, value, start)
      doc.mark(built, { tail: afterKey })
      written.push([name, built])
    }
    if (isSops) keepAsWritten(out, written)
  }

  const visit = (node: ParsedNode): ConfigNode => {
    const [start, end] = node.range
    if (isAlias(node)) {
      hasCopies = true
      idle.delete(node.source)
      const anchored = anchors.get(node.source)
      if (anchored === null)
        doc.syntax(
          'this alias is inside its own anchor, so it would nest past the depth limit',
          start,
          'limit_exceeded',
        )
      return copy(
        anchored ?? doc.syntax('this alias has no anchor above it; a value that starts with * needs quotes', start),
      )
    }
    if (node.anchor) anchors.set(node.anchor, null)
    const out = isScalar(node) ? scalar(node) : doc.node(isMap(node) ? 'map' : 'array', start, end)
    if (node.tag) checkTag(doc, node.tag, out)
    if (!isScalar(node)) {
      if (isMap(node)) fillMap(out, node.items as YamlPair[])
      else {
        for (const [index, item] of (node.items as (ParsedNode | YamlPair)[]).entries()) {
          if (isPair(item)) doc.syntax('ordered maps are not supported', start, 'unsupported')
          const built = child(`${index}`, item, start)
          out.setChild(`${index}`, built)
          out.end = place(
            built,
            item,
            node.flow ? item.range[0] : text.lastIndexOf('-', Math.max(item.range[0] - 1, 0)),
          )
        }
      }
      if (node.flow) out.end = end
      doc.mark(out, { bracketed: node.flow })
    }
    if (node.anchor) anchors.set(node.anchor, out)
    if (node.anchor && isEmpty(node)) idle.set(node.anchor, [start, path.join('.')])
    return out
  }

  const root = isEmpty(contents) ? doc.node('map', 0, 0) : visit(contents as ParsedNode)
  for (const [start, at] of idle.values())
    doc.warn('empty_anchor', 'this is an anchor with no value; a value that starts with & needs quotes', start, at)
  return hasCopies ? root.hint({ hasCopies }) : root
}

/** A tag that is not acted on must not pass in silence: `!include x` is not the text `x`. */
function checkTag(doc: Document, tag: string, node: ConfigNode): void {
  const [known, type] = CORE_TAG.exec(tag) ?? []
  if ((type === 'int' || type === 'bool' || type === 'null') && typeof node.value === 'string')
    doc.syntax('this value does not fit its tag', node.start)
  if (type === 'float' && typeof node.value === 'string') {
    node.value = Number(parseNumber(node.value) ?? doc.syntax('this value does not fit its tag', node.start))
  }
  if (known) return
  const reason = node.hints?.blank
    ? 'this is a tag with no value, and is ignored; a value that starts with ! needs quotes'
    : 'the tag on this value is ignored'
  doc.warn('unknown_tag', reason, node.start, doc.path.join('.'))
}
