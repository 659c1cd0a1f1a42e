import { type ConfigNode, fail, failLimit, fromPlain, type Issue, type KeyPath, keysOf, toText } from '@varve/tree'
import { childShape } from '../declare/shape.js'
import { collect, throwIfAny } from '../report.js'
import { isSecretName, type Rules } from '../rules.js'
import { isSecret } from '../secrets.js'
import { unalias } from '../steps/alias.js'
import type { KernelHints } from '../steps/bind.js'
import type { LoadContext, Provider } from '../types/provider.js'
import { type Piece, parseTemplate } from './template.js'
import { loadAndChange, wrap } from './wrap.js'

type Environment = Readonly<Record<string, string | undefined>>

/** The options of `interpolate`. */
export interface InterpolateOptions {
  /** Where `${NAME}` looks. @default process.env */
  readonly env?: Environment
}

/** Text, or a key whose value is not known until every layer is merged. */
type Part = string | { readonly key: string; readonly fallback?: readonly Part[] }

interface Pending extends KernelHints {
  readonly parts?: readonly Part[]
}

/** Counts what references produce and how deep they go, so that a bomb stops early. */
function budget({
  limits,
}: Pick<Rules, 'limits'>): (name: 'bytes' | 'nodes' | 'depth', amount: number, at: ConfigNode) => void {
  const used = { bytes: 0, nodes: 0, depth: 0 }
  return (name, amount, at) => {
    used[name] = (name === 'depth' ? 0 : used[name]) + amount
    if (used[name] > limits[name]) failLimit(name, limits, at.origin)
  }
}

/** Runs `action` on every key, and throws all that went wrong; past a limit, nothing more is tried. */
function everywhere(root: ConfigNode, action: (node: ConfigNode, path: KeyPath) => void): void {
  const issues: Issue[] = []
  root.walk((node, path) => {
    if (issues.at(-1)?.code !== 'limit_exceeded') collect(issues, () => action(node, path))
  })
  throwIfAny([...new Map(issues.map((issue) => [issue.message, issue])).values()])
}

/** Replaces `${NAME}` throughout one layer, and leaves `${config:key}` for `expandKeys`. */
function expandVariables(root: ConfigNode, env: Environment, context: LoadContext): ConfigNode {
  const spend = budget(context)
  const own = new Map<string, ConfigNode>()
  root.walk((node) => node.hints?.variable && own.set(node.hints.variable, node))
  const done = new Map<ConfigNode, readonly Part[]>()

  const expand = (node: ConfigNode, path: string, trail: readonly ConfigNode[]): readonly Part[] => {
    const known = done.get(node)
    if (known) return known
    if (trail.includes(node)) fail('interpolation_cycle', 'this value refers back to itself', path, node.origin)
    spend('depth', trail.length, node)
    const fill = (pieces: readonly Piece[]): Part[] =>
      pieces.flatMap((piece): readonly Part[] => {
        if (typeof piece === 'string') return [piece]
        const { name, fallback } = piece
        if (name.startsWith('config:')) return [{ key: name.slice(7), fallback: fallback && fill(fallback) }]
        const real = Object.hasOwn(env, name) ? env[name] : undefined
        const sibling = real === undefined && own.get(name) !== node ? own.get(name) : undefined
        const parts = sibling ? expand(sibling, path, [...trail, node]) : real === undefined ? undefined : [real]
        if (fallback && !parts?.some(Boolean)) return fill(fallback)
        if (!parts) fail('undefined_reference', `the variable ${name} is not set`, path, node.origin)
        if (isSecretName(name) || sibling?.hints?.secret) node.hint({ secret: true })
        spend('nodes', parts.length, node)
        for (const part of parts) spend('bytes', typeof part === 'string' ? part.length : 0, node)
        return parts
      })
    const parts = fill(parseTemplate(String(node.value), path, node, context.limits))
    const result = parts.every((part) => typeof part === 'string') ? [parts.join('')] : parts
    done.set(node, result)
    return result
  }

  everywhere(root, (node, path) => {
    if (typeof node.value === 'string' && node.value.includes('${')) expand(node, path.join(context.delimiter), [])
  })
  for (const [node, parts] of done) {
    if (parts.some((part) => typeof part !== 'string')) node.hint({ parts, finish: expandKeys } as Pending)
    else node.value = node.text = parts[0] as string
  }
  return root
}

/** Replaces `${config:key}` with that key's value in the merged tree. */
function expandKeys(merged: ConfigNode, rules: Rules): ConfigNode {
  const spend = budget(rules)
  const done = new Map<ConfigNode, ConfigNode>()
  const active = new Set<ConfigNode>()

  const lookUp = (key: string): [ConfigNode | undefined, KeyPath] => {
    const path = unalias(keysOf(merged, key, rules.delimiter), rules.aliases)
    const fallback = path.reduce(childShape, rules.shape)?.default
    const found = path.reduce<ConfigNode | undefined>(
      // The way may lead through a key that is itself a reference to a map.
      (node, each, index) => (node && !node.entries ? settle(node, path.slice(0, index)) : node)?.child(each),
      merged,
    )
    return [found ? settle(found, path) : fallback === undefined ? undefined : fromPlain(fallback), path]
  }

  const render = (parts: readonly Part[], node: ConfigNode, path: KeyPath): ConfigNode => {
    const name = path.join(rules.delimiter)
    let secret = node.hints?.secret
    const values = parts.map((part) => {
      if (typeof part === 'string') return node.derive('leaf', part, part)
      const [found, at] = lookUp(part.key)
      const value =
        part.fallback && (found?.entries ? false : (found?.value ?? '') === '')
          ? render(part.fallback, node, path)
          : found
      if (!value) fail('undefined_reference', `the key ${part.key} is not set`, name, node.origin)
      const copy = (from: ConfigNode, where: KeyPath): ConfigNode => {
        spend('nodes', 1, node)
        spend('depth', path.length + where.length - at.length, node)
        const out = from.clone((child, key) => copy(child, [...where, key]))
        out.hints = from.hints?.secret || isSecret(merged, where, rules) ? { secret: true } : undefined
        return Object.assign(out, { from: node.from, start: node.start, end: node.end })
      }
      const copied = copy(value, at)
      secret ||= copied.hints?.secret
      return copied
    })
    // A reference that is the whole value keeps its type.
    if (values.length === 1) return (values[0] as ConfigNode).hint({ secret })
    const texts = values.map((value) => toText(value, name))
    for (const text of texts) spend('bytes', text.length, node)
    const text = texts.join('')
    return node.derive('leaf', text, text).hint({ secret })
  }

  const settle = (node: ConfigNode, path: KeyPath): ConfigNode => {
    const { parts } = (node.hints ?? {}) as Pending
    if (!parts && !node.entries) return node
    let result = done.get(node)
    if (result) return result
    if (active.has(node))
      fail('interpolation_cycle', 'this value refers back to itself', path.join(rules.delimiter), node.origin)
    spend('depth', active.size, node)
    active.add(node)
    try {
      result = parts ? render(parts, node, path) : node.clone((child, key) => settle(child, [...path, key]))
    } finally {
      active.delete(node)
    }
    done.set(node, result)
    return result
  }

  everywhere(merged, (node, path) => (node.hints as Pending | undefined)?.parts && settle(node, path))
  return settle(merged, [])
}

/** Expands `${NAME}`, `${NAME:-fallback}` and `${config:other.key}` in a provider's text. `$${` is a literal `${`. */
export function interpolate(provider: Provider, { env }: InterpolateOptions = {}): Provider {
  return wrap(provider, {
    load: (context) =>
      loadAndChange(provider, context, (root) => expandVariables(root, env ?? globalThis.process?.env ?? {}, context)),
  })
}
