import { type ConfigNode, fail } from '@varve/tree'
import type { LoadContext } from '../../kernel/provider.js'
import { isSecretName } from '../../secrecy/classify.js'
import { budget, everywhere, type Part, type Pending } from './expansion.js'
import { expandKeys } from './keys.js'
import { type Piece, parseTemplate } from './template.js'

type Environment = Readonly<Record<string, string | undefined>>

/** Replaces `${NAME}` throughout one layer, and leaves `${config:key}` for `expandKeys`. */
export function expandVariables(root: ConfigNode, env: Environment, context: LoadContext): ConfigNode {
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
