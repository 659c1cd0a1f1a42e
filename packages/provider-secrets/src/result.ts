// From what a resolver gave to the node that takes a reference's place.
import {
  type ConfigNode,
  fail,
  failLimit,
  fromPlain,
  type Hints,
  isPlainObject,
  type Limits,
  parseCollection,
} from '@varve/tree'
import type { Reference } from './find.js'

/** The caller adds the key and the line. */
function refuse(reason: string): never {
  return fail('reference_failed', reason)
}

/** The whole answer as a tree. */
export function treeOf(data: unknown, limits: Limits): ConfigNode {
  const isScalar = ['string', 'number', 'boolean', 'bigint'].includes(typeof data)
  if (!isScalar && !Array.isArray(data) && !isPlainObject(data)) {
    const found = data === null || data === undefined ? data : ((data as object).constructor?.name ?? typeof data)
    refuse(`expected text or plain data from its resolver, found ${found}`)
  }
  if (typeof data === 'string' && data.length > limits.bytes) failLimit('bytes', limits)
  return fromPlain(data, {}, limits).clone()
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object'
  } catch {
    return false
  }
}

/** Text as JSON, with each number's digits kept, or undefined. */
export function parsed(node: ConfigNode): ConfigNode | undefined {
  if (typeof node.value !== 'string') return node
  return isJson(node.value) ? (parseCollection(node, 'map') ?? parseCollection(node, 'array')) : undefined
}

function select(whole: ConfigNode, fragment: string): ConfigNode {
  const data = parsed(whole) ?? refuse(`the secret is not JSON, so it has no #${fragment}`)
  const pointer = fragment
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
  return data.get(fragment.startsWith('/') ? pointer : fragment) ?? refuse(`the secret has nothing at #${fragment}`)
}

/** The secret that a reference stands for, with the reference's origin. */
export function resultFor({ node, fragment }: Reference, whole: ConfigNode): ConfigNode {
  const result = (fragment === undefined ? whole : select(whole, fragment)).clone()
  result.walk((each) => {
    each.from = node.from
    each.start = node.start
    each.end = node.end
    // A `${` in a password is no reference to a variable.
    if (each.isLeaf()) each.hint({ literal: true, isResolved: true } as Hints)
    if (typeof each.value === 'string') each.text = each.value
  })
  // `reference` lets tools tell it from a secret that is written in clear.
  return result.hint({ ...node.hints, literal: true, isResolved: true, secret: true, reference: node.value } as Hints)
}
