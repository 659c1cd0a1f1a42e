import { type ConfigNode, fail, failLimit, type Limits } from '@varve/tree'
import type { VariableHints } from '../../environment/hints.js'
import { isSecretName } from '../../secrecy/names.js'
import type { Part } from './keys.js'
import { choose, messageOf, type Presence, refuseReference } from './operators.js'
import { type Dialect, KEY_PREFIX, type Piece, type Place, parseTemplate, type Reference } from './template.js'

/** Finds what a name in the value `from` refers to: text to take as it is, or an entry to expand in turn. */
export type LookUp = (name: string, from: ConfigNode) => string | ConfigNode | undefined

/** The value that is being expanded. */
interface Subject extends Place {
  readonly node: ConfigNode
  /** Its own text is secret, so no error may quote a name or a message from it. */
  readonly isHidden: boolean
  /** The variables that have been looked up for it. */
  readonly references: Set<string>
}

function presenceOf(parts: readonly Part[] | undefined): Presence {
  if (!parts) return 'unset'
  return parts.some((part) => part !== '') ? 'set' : 'empty'
}

function noteReferences({ node, references }: Subject, pieces: readonly Piece[]): void {
  const [first] = pieces
  const isWhole = pieces.length === 1 && typeof first === 'object' && references.has(first.name)
  const hints: VariableHints = { references: [...references], ...(isWhole && { standsFor: first.name }) }
  node.hint(hints)
}

/** Expands the variables in values, each once, and counts what they produce so that a bomb stops early. */
export class Expander {
  readonly expanded = new Map<ConfigNode, readonly Part[]>()
  readonly #dialect: Dialect
  readonly #lookUp: LookUp
  readonly #limits: Limits
  /** The entries that led to the one being expanded. */
  readonly #trail = new Set<ConfigNode>()
  /** Whether each entry was secret before any reference made it so. */
  readonly #hidden = new Map<ConfigNode, boolean>()
  readonly #produced = { nodes: 0, bytes: 0 }

  constructor(dialect: Dialect, lookUp: LookUp, limits: Limits) {
    this.#dialect = dialect
    this.#lookUp = lookUp
    this.#limits = limits
  }

  expand(node: ConfigNode, path: string): readonly Part[] {
    const known = this.expanded.get(node)
    if (known) return known
    if (this.#trail.has(node)) this.#refuseCycle(node, path)
    if (this.#trail.size > this.#limits.depth) failLimit('depth', this.#limits, node.origin)

    const isHidden = this.#hidden.get(node) ?? node.hints?.secret === true
    this.#hidden.set(node, isHidden)
    const subject: Subject = { node, path, isHidden, references: new Set() }
    this.#trail.add(node)
    try {
      const pieces = this.#parse(subject)
      const parts = this.#fill(pieces, subject)
      if (subject.references.size > 0) noteReferences(subject, pieces)
      const result = parts.every((part) => typeof part === 'string') ? [parts.join('')] : parts
      this.expanded.set(node, result)
      return result
    } finally {
      this.#trail.delete(node)
    }
  }

  #refuseCycle(node: ConfigNode, path: string): never {
    const trail = [...this.#trail]
    const names = [...trail.slice(trail.indexOf(node)), node].map((each) => each.hints?.variable)
    fail('interpolation_cycle', `this value refers back to itself: ${names.join(' -> ')}`, path, node.origin)
  }

  #parse(subject: Subject): Piece[] {
    const text = String(subject.node.value)
    if (!subject.node.hints?.literal) return parseTemplate(text, this.#dialect, subject, this.#limits)
    // A vault's secret has been through no file.
    if ('isResolved' in subject.node.hints) return [text]
    // A save through `interpolate` escapes a value before it is known which quotes it gets.
    return [this.#dialect === 'interpolate' ? text.replaceAll('$${', () => '${') : text]
  }

  #fill(pieces: readonly Piece[], subject: Subject): Part[] {
    return pieces.flatMap((piece): readonly Part[] => {
      if (typeof piece === 'string') return [piece]
      return piece.name.startsWith(KEY_PREFIX) ? [this.#keyPart(piece, subject)] : this.#substitute(piece, subject)
    })
  }

  #keyPart({ name, operator, operand = [] }: Reference, subject: Subject): Part {
    const key = name.slice(KEY_PREFIX.length)
    if (operator === ':?') return { key, operator, operand: [], message: subject.isHidden ? '' : messageOf(operand) }
    return { key, operator, operand: this.#fill(operand, subject), message: '' }
  }

  #substitute(reference: Reference, subject: Subject): readonly Part[] {
    const { name, operator, operand = [], wholeName } = reference
    if (wholeName && this.#lookUp(wholeName, subject.node) !== undefined) {
      return this.#substitute({ name: wholeName }, subject)
    }

    const parts = this.#valueOf(name, subject)
    const presence = presenceOf(parts)
    const choice = choose(operator, presence)
    if (choice === 'error') this.#refuse(reference, presence, subject)
    if (choice === 'operand') return this.#fill(operand, subject)
    if (choice === 'nothing' || !parts) return []
    if (isSecretName(name)) subject.node.hint({ secret: true })
    this.#count(parts, subject.node)
    return parts
  }

  #refuse({ name, operand, isBare }: Reference, presence: Presence, subject: Subject): never {
    // What follows a bare `$` is often the rest of a password.
    if (isBare) refuseReference('the variable after a $', presence, 'write \\$ for a literal', subject)
    if (subject.isHidden) refuseReference('a variable in this value', presence, '', subject)
    refuseReference(`the variable ${name}`, presence, messageOf(operand), subject)
  }

  #valueOf(name: string, { node, path, references }: Subject): readonly Part[] | undefined {
    references.add(name)
    const found = this.#lookUp(name, node)
    if (found === undefined) return undefined
    if (typeof found === 'string') return [found]
    const parts = this.expand(found, this.#dialect === 'interpolate' ? path : name)
    if (found.hints?.secret) node.hint({ secret: true })
    return parts
  }

  #count(parts: readonly Part[], at: ConfigNode): void {
    this.#produced.nodes += parts.length
    for (const part of parts) if (typeof part === 'string') this.#produced.bytes += part.length
    for (const what of ['nodes', 'bytes'] as const) {
      if (this.#produced[what] > this.#limits[what]) failLimit(what, this.#limits, at.origin)
    }
  }
}

/** The options of `variableExpander`. */
export interface VariableExpanderOptions {
  /** Whether only `${NAME}` is a reference (`braces`), or a bare `$NAME` too (`shell`). */
  readonly syntax: 'braces' | 'shell'
  /** Returns what a name in the value `from` refers to: literal text, an entry to expand in turn, or undefined. */
  lookUp(name: string, from: ConfigNode): string | ConfigNode | undefined
  /** The limits on how deep references may go and how much they may produce. */
  readonly limits: Limits
}

/**
 * Creates a function that returns the expanded text of a `.env` entry, and marks the entry secret if it uses a secret.
 */
export function variableExpander({ syntax, lookUp, limits }: VariableExpanderOptions): (entry: ConfigNode) => string {
  const expander = new Expander(syntax, lookUp, limits)
  return (entry) => expander.expand(entry, entry.hints?.variable ?? '')[0] as string
}
