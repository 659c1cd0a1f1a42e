import { type ConfigNode, failLimit, type Limits, parseCollection } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { hintsOf } from './hints.js'

/** A variable's value without what `env` guessed about it, which a declared type overrules. */
function asWritten(node: ConfigNode): ConfigNode {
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

/** Turns text into the list or map that is declared, so that it merges like one. */
export function spread(given: ConfigNode, shape: Shape, limits: Limits): ConfigNode {
  const { types } = shape
  if (types.length === 0 || hintsOf(given)?.finish) return given
  if (given.hints?.repeatable && types.includes('array') && !types.includes('object')) {
    // Like any list that is not written as one, it has a text, and so is saved only whole.
    return given.derive('array', undefined, '').setChild('0', given)
  }

  if (given.isArray() && types.includes('array') && !types.includes('string')) return given
  const node = asWritten(given)
  if (typeof node.value !== 'string' || allowsText(shape, node.value)) return node
  if (node.value === 'null' && types.includes('null')) return node
  const map = types.includes('object') ? parseCollection(node, 'map') : undefined
  const parsed = map ?? (types.includes('array') ? parseCollection(node, 'array') : undefined)
  if (parsed) checkLimits(parsed, limits)
  return parsed ?? node
}
