import { type ConfigNode, failLimit, type Limits, parseCollection, parseNumber } from '@varve/tree'
import type { Shape, ValueType } from '../kernel/shape.js'
import type { DetailedShape } from '../shape/detailed.js'
import { hintsOf } from './hints.js'

/** A variable's value without what `env` guessed about it, which a declared type overrules. */
export function asWritten(node: ConfigNode): ConfigNode {
  const { value, text } = node
  // A wrapper may have changed the value since, and then it is no guess.
  const isGuess = node.isArray() || (typeof value === 'boolean' && text?.toLowerCase() === String(value))
  if (!node.hints?.loose || text === undefined || !isGuess) return node
  return node.derive('leaf', node.text, node.text).hint(node.hints)
}

function allowsText({ types, choices }: Shape, text: string): boolean {
  return choices ? choices.includes(text) : types.includes('string')
}

function checkLimits(top: ConfigNode, limits: Limits): void {
  let count = 0
  top.walk((node, path) => {
    count++
    if (path.length > limits.depth) failLimit('depth', limits, node.origin)
    if (count > limits.nodes) failLimit('nodes', limits, node.origin)
  })
}

/** Like any list that is not written as one, it has a text, and so is saved only whole. */
export function asListOfOne(block: ConfigNode): ConfigNode {
  return block.derive('array', undefined, '').setChild('0', block)
}

/** Text that is one of these is rather that than a list of one. */
function isScalarText(text: string, types: readonly ValueType[]): boolean {
  if (text === 'null') return types.includes('null')
  if (/^(true|false)$/i.test(text)) return types.includes('boolean')
  return (types.includes('integer') || types.includes('number')) && parseNumber(text) !== undefined
}

/** Turns text into the list or map that is declared, so that it merges like one. Conversion may still go back to the text. */
export function spread(given: ConfigNode, shape: DetailedShape, limits: Limits): ConfigNode {
  const { types, takesText } = shape
  if ((types.length === 0 && !takesText) || hintsOf(given)?.finish) return given
  if (given.hints?.repeatable && types.includes('array') && !types.includes('object')) return asListOfOne(given)
  if (given.isArray() && types.includes('array') && !types.includes('string')) return given

  const node = asWritten(given)
  if (typeof node.value !== 'string' || allowsText(shape, node.value) || isScalarText(node.value, types)) return node
  // A preprocessor has a syntax of its own, in which `=` may mean anything.
  if (takesText && !node.value.trimStart().startsWith('{') && !types.includes('array')) return node
  const map = types.includes('object') ? parseCollection(node, 'map') : undefined
  const parsed = map ?? (types.includes('array') ? parseCollection(node, 'array') : undefined)
  if (parsed) checkLimits(parsed, limits)
  return parsed ?? node
}
