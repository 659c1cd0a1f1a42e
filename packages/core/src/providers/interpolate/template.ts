import { fail, failLimit, type Limits, type Origin } from '@varve/tree'

/** Compose's operators. A colon makes an empty value count as unset. */
export type Operator = ':-' | '-' | ':+' | '+' | ':?' | '?'

/** Literal text, or a reference. */
export type Piece = string | Reference

export interface Reference {
  readonly name: string
  readonly operator?: Operator
  readonly operand?: readonly Piece[]
  /** For `${a-b}`, the name `a-b`, which is meant if a variable has it. */
  readonly wholeName?: string
  /** It is written without braces. */
  readonly isBare?: boolean
}

/** `interpolate` has `${config:key}`. The two for `.env` files have the escape `\$`, and `shell` has a bare `$NAME`. */
export type Dialect = 'interpolate' | 'braces' | 'shell'

export const KEY_PREFIX = 'config:'

/** An escape, the start of a reference, or a closing brace. */
const TOKENS: Readonly<Record<Dialect, RegExp>> = {
  interpolate: /\$\$\{|\$\{|\}/g,
  braces: /\\\$|\$\$\{|\$\{|\}/g,
  shell: /\\\$|\$\$[{A-Za-z_]|\$\{|\$[A-Za-z_]\w*|\}/g,
}
/** A name may hold `-`, so it runs to the closing brace or to an operator with a colon, if it can. */
const NAME_AND_END = /((?:config:)?[^:{}$]*)(:[-+?]|\})/y
const NAME_AND_OPERATOR = /([A-Za-z_]\w*)([-+?])/y

const EXPECTED: Readonly<Record<Dialect, string>> = {
  interpolate: 'expected ${NAME}, ${NAME:-fallback} or ${config:key}; write $${ for a literal',
  braces: 'expected ${NAME} or ${NAME:-fallback}; put the value in single quotes to keep it as it is',
  shell: 'expected $NAME, ${NAME} or ${NAME:-fallback}; put the value in single quotes to keep it as it is',
}

/** The value whose text is being read. */
export interface Place {
  readonly path: string
  /** Finding a line takes time, so it is asked for only by an error. */
  readonly node: { readonly origin: Origin }
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset
  return pattern.exec(text)
}

/** The reference that `${text}` is, where `text` has no colon, brace or `$`. */
function plainReference(text: string): Reference {
  const match = matchAt(NAME_AND_OPERATOR, text, 0)
  if (!match) return { name: text }
  const [head, name = '', operator] = match
  return { name, operator: operator as Operator, operand: [text.slice(head.length)], wholeName: text }
}

/** Splits text at its references. An operand may hold references of its own. */
export function parseTemplate(text: string, dialect: Dialect, { path, node }: Place, limits: Limits): Piece[] {
  let offset = 0
  const malformed = (): never => fail('syntax', EXPECTED[dialect], path, node.origin)

  /** Reads from just after `${` to just after its `}`. */
  const readReference = (depth: number): Reference => {
    const match = matchAt(NAME_AND_END, text, offset) ?? matchAt(NAME_AND_OPERATOR, text, offset) ?? malformed()
    const [head, name, end] = match
    if (!name || (dialect !== 'interpolate' && name.startsWith(KEY_PREFIX))) return malformed()
    offset += head.length
    return end === '}' ? plainReference(name) : { name, operator: end as Operator, operand: read(depth + 1) }
  }

  /** Reads to the end of the text or, inside an operand, to its closing brace. */
  const read = (depth: number): Piece[] => {
    if (depth > limits.depth) failLimit('depth', limits, node.origin)
    const pieces: Piece[] = []
    for (let match = matchAt(TOKENS[dialect], text, offset); match; match = matchAt(TOKENS[dialect], text, offset)) {
      const [token] = match
      pieces.push(text.slice(offset, match.index))
      offset = match.index + token.length
      if (token === '}' && depth > 0) return pieces.filter((piece) => piece !== '')
      if (token === '}') pieces.push('}')
      else if (token === '\\$' || token.startsWith('$$')) pieces.push(token.slice(1))
      else if (token === '${') pieces.push(readReference(depth))
      else pieces.push({ name: token.slice(1), isBare: true })
    }
    if (depth > 0) malformed()
    return [...pieces, text.slice(offset)].filter((piece) => piece !== '')
  }
  return read(0)
}
