import { type ConfigNode, fail, failLimit, type Limits } from '@varve/tree'

/** Literal text, or a reference. */
export type Piece = string | { readonly name: string; readonly fallback?: readonly Piece[] }

/** An escaped opening, the start of a reference with its name and what follows that, or a closing brace. */
const TOKEN = /\$\$\{|\$\{((?:config:)?[^:{}$]*)(:-|\})?|\}/g

/** Splits text at its references. A fallback may hold references of its own. */
export function parseTemplate(text: string, path: string, node: ConfigNode, limits: Limits): Piece[] {
  const tokens = text.matchAll(TOKEN)
  let offset = 0
  const malformed = (): never =>
    fail('syntax', 'expected ${NAME}, ${NAME:-fallback} or ${config:key}; write $${ for a literal', path, node.origin)

  /** Reads to the end of the text or, inside a fallback, to its closing brace. */
  const read = (depth: number): Piece[] => {
    if (depth > limits.depth) failLimit('depth', limits, node.origin)
    const pieces: Piece[] = []
    for (let match = tokens.next().value; match; match = tokens.next().value) {
      const [token, name, after] = match
      pieces.push(text.slice(offset, match.index))
      offset = match.index + token.length
      if (token === '}' && depth > 0) return pieces.filter((piece) => piece !== '')
      if (token === '}') pieces.push('}')
      else if (token === '$${') pieces.push('${')
      else if (name && after) pieces.push({ name, fallback: after === '}' ? undefined : read(depth + 1) })
      else malformed()
    }
    if (depth > 0) malformed()
    return [...pieces, text.slice(offset)].filter((piece) => piece !== '')
  }
  return read(0)
}
