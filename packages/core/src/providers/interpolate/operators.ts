import { fail, printable } from '@varve/tree'
import type { Operator, Piece, Place } from './template.js'

/** What a reference gives: the value, its operand, empty text, or an error. */
export type Choice = 'value' | 'operand' | 'nothing' | 'error'

/** What a name has. */
export type Presence = 'unset' | 'empty' | 'set'

export function choose(operator: Operator | undefined, presence: Presence): Choice {
  const counts = operator?.startsWith(':') ? presence === 'set' : presence !== 'unset'
  if (operator?.endsWith('+')) return counts ? 'operand' : 'nothing'
  if (counts) return 'value'
  return operator?.endsWith('-') ? 'operand' : 'error'
}

/** The message of `${NAME:?message}`. References in it are not expanded, since they may lead to secrets. */
export function messageOf(operand: readonly Piece[] = []): string {
  return printable(operand.map((piece) => (typeof piece === 'string' ? piece : `\${${piece.name}}`)).join(''))
}

/** Refuses a reference to `subject`, such as "the variable HOST". */
export function refuseReference(subject: string, presence: Presence, message: string, { path, node }: Place): never {
  const reason = `${subject} is ${presence === 'empty' ? 'empty' : 'not set'}`
  fail('undefined_reference', message ? `${reason}: ${message}` : reason, path, node.origin)
}
