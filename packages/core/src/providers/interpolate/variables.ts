import { type ConfigNode, checkEveryNode, fail, failLimit, type Limits } from '@varve/tree'
import type { ChangeContext } from '../../api/change-layers.js'
import { isSecretName } from '../../secrecy/names.js'
import { expandKeys, type Part } from './keys.js'
import { type Piece, parseTemplate } from './template.js'

export type Environment = Readonly<Record<string, string | undefined>>

const KEY_PREFIX = 'config:'

/** Expands the variables in one layer's values, each once, and counts what they produce so that a bomb stops early. */
class Expander {
  readonly expanded = new Map<ConfigNode, readonly Part[]>()
  readonly #env: Environment
  readonly #limits: Limits
  /** The layer's own entries, by the name of their variable. */
  readonly #entries = new Map<string, ConfigNode>()
  readonly #produced = { nodes: 0, bytes: 0 }

  constructor(root: ConfigNode, env: Environment, limits: Limits) {
    this.#env = env
    this.#limits = limits
    root.walk((node) => {
      if (node.hints?.variable) this.#entries.set(node.hints.variable, node)
    })
  }

  /** `trail` has the entries that led here. */
  expand(node: ConfigNode, path: string, trail: readonly ConfigNode[]): readonly Part[] {
    const known = this.expanded.get(node)
    if (known) return known
    if (trail.includes(node)) fail('interpolation_cycle', 'this value refers back to itself', path, node.origin)
    if (trail.length > this.#limits.depth) failLimit('depth', this.#limits, node.origin)

    // A save escapes a value before it is known which quotes it gets, so the escape counts in literal text too.
    const text = String(node.value)
    const pieces = node.hints?.literal
      ? [text.replaceAll('$${', () => '${')]
      : parseTemplate(text, path, node, this.#limits)
    const parts = this.#fill(pieces, node, path, [...trail, node])
    const result = parts.every((part) => typeof part === 'string') ? [parts.join('')] : parts
    this.expanded.set(node, result)
    return result
  }

  #fill(pieces: readonly Piece[], node: ConfigNode, path: string, trail: readonly ConfigNode[]): Part[] {
    return pieces.flatMap((piece): readonly Part[] => {
      if (typeof piece === 'string') return [piece]
      const { name, fallback } = piece
      if (name.startsWith(KEY_PREFIX)) {
        return [{ key: name.slice(KEY_PREFIX.length), fallback: fallback && this.#fill(fallback, node, path, trail) }]
      }
      const parts = this.#lookUp(name, node, path, trail)
      if (fallback && !parts?.some((part) => part !== '')) return this.#fill(fallback, node, path, trail)
      if (!parts) fail('undefined_reference', `the variable ${name} is not set`, path, node.origin)
      if (isSecretName(name)) node.hint({ secret: true })
      this.#count(parts, node)
      return parts
    })
  }

  #lookUp(name: string, node: ConfigNode, path: string, trail: readonly ConfigNode[]): readonly Part[] | undefined {
    const real = Object.hasOwn(this.#env, name) ? this.#env[name] : undefined
    if (real !== undefined) return [real]
    const entry = this.#entries.get(name)
    if (!entry || entry === node) return undefined
    const parts = this.expand(entry, path, trail)
    if (entry.hints?.secret) node.hint({ secret: true })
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

/** Replaces `${NAME}` throughout one layer, and leaves `${config:key}` until after the merge. */
export function expandVariables(root: ConfigNode, env: Environment, context: ChangeContext): ConfigNode {
  const expander = new Expander(root, env, context.limits)
  checkEveryNode(root, (node, path) => {
    if (typeof node.value === 'string' && node.value.includes('${'))
      expander.expand(node, path.join(context.delimiter), [])
  })
  for (const [node, parts] of expander.expanded) {
    if (parts.some((part) => typeof part !== 'string')) {
      expandKeys(node, parts, context)
    } else {
      node.value = parts[0]
      node.text = parts[0] as string
    }
  }
  return root
}
