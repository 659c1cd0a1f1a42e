import type { ConfigNode } from '@varve/tree'
import type { Scalar } from 'yaml'
import { yamlLibrary } from '../../yaml-library.js'
import { doubleQuoted } from '../shared/quote.js'
import { indented, unicodePattern } from '../shared/text.js'

/** Text that may go without quotes, if the library agrees that it is no number, boolean or null. */
const simplePattern = /* @__PURE__ */ unicodePattern('^[\\p{L}\\d/._$][\\p{L}\\d/._$@%+=~?&:() -]*$')

function data(node: ConfigNode, blocks: boolean): unknown {
  const { Scalar } = yamlLibrary()
  const text = (value: string, block?: boolean): Scalar => {
    const scalar = new Scalar(value)
    if (!simplePattern().test(value))
      scalar.type = block && value.trim().includes('\n') ? 'BLOCK_LITERAL' : 'QUOTE_DOUBLE'
    return scalar
  }
  if (node.isArray()) return node.children().map((child) => data(child, blocks))
  if (node.entries) return new Map([...node.entries].map(([key, child]) => [text(key), data(child, blocks)]))
  return typeof node.value === 'string' ? text(node.value, blocks) : node.value
}

/** Writes a node on one line (`flow`), as indented lines, or as lines with literal blocks for long text. */
export function print(node: ConfigNode, style: 'flow' | 'lines' | 'blocks', unit = '  '): string {
  const { stringify } = yamlLibrary()
  return stringify(data(node, style === 'blocks'), {
    collectionStyle: style === 'flow' ? 'flow' : 'any',
    // `yes` and `on` get quotes, since many other readers still take them for booleans.
    compat: 'yaml-1.1',
    doubleQuotedAsJSON: true,
    flowCollectionPadding: false,
    indent: unit.length,
    lineWidth: 0,
  }).replace(/\n$/, '')
}

/** Ways to write a value in place of the text `old`, which keep its style of quoting if they can. */
export function inlineTexts(node: ConfigNode, old: string, indent: string): string[] {
  const { value } = node
  if (typeof value !== 'string') return [print(node, 'flow')]
  const texts = [doubleQuoted(value)]
  if (simplePattern().test(value) && old[0] !== '"') texts.unshift(print(node, 'flow'))
  if (/[^\n\P{Cc}]|[\u2028\u2029\ufeff\ufffe\uffff]/u.test(value)) return texts
  if (old[0] === "'" && !value.includes('\n')) texts.unshift(`'${value.replaceAll("'", "''")}'`)
  if (/^[|>]/.test(old) && value.includes('\n')) {
    const header = value.endsWith('\n') ? '|' : '|-'
    const comment = /^\S*( +#.*)/.exec(old)?.[1] ?? ''
    const blockIndent = /\n( +)\S/.exec(old)?.[1] ?? `${indent}  `
    texts.unshift(`${header}${comment}\n${indented(value.replace(/\n$/, ''), blockIndent)}`)
  }
  return texts
}
