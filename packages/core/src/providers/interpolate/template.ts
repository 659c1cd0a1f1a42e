import { type ConfigNode, fail, failLimit, type Limits } from '@varve/tree'

/** Literal text, or a reference. */
export type Piece = string | { readonly name: string; readonly fallback?: readonly Piece[] }

/** Splits text at its references. A fallback may hold references of its own. */
export function parseTemplate(text: string, path: string, node: ConfigNode, limits: Limits): Piece[] {
  const token = /\$\$\{|\$\{((?:config:)?[^:{}$]*)(:-|\})?|\}/g
  let at = 0
  const malformed = (): never =>
    fail('syntax', 'expected ${NAME}, ${NAME:-fallback} or ${config:key}; write $${ for a literal', path, node.origin)
  const read = (depth: number): Piece[] => {
    if (depth > limits.depth) failLimit('depth', limits, node.origin)
    const pieces: Piece[] = []
    for (let match = token.exec(text); match; match = token.exec(text)) {
      const [whole, name, end] = match
      pieces.push(text.slice(at, match.index))
      at = token.lastIndex
      if (whole === '}' && depth) return pieces.filter(Boolean)
      if (name === undefined) pieces.push(whole === '}' ? whole : '${')
      else if (name && end) pieces.push({ name, fallback: end === '}' ? undefined : read(depth + 1) })
      else malformed()
    }
    return depth ? malformed() : [...pieces, text.slice(at)].filter(Boolean)
  }
  return read(0)
}
