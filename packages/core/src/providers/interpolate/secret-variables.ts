import type { ConfigNode, KeyPath } from '@varve/tree'
import type { ChangeContext } from '../../api/change-layers.js'
import { matchName } from '../../binding/match-name.js'

const WHOLE_REFERENCE = /^\$\{(\w+)(?::?[-?][^}]*)?\}$/
/** A prefix has a word or two. */
const LONGEST_PREFIX = 3

function fitsSecret(name: KeyPath, { shape, isSecret }: ChangeContext): boolean {
  const { paths, known } = matchName(name, shape)
  return known && paths.some((path) => isSecret?.(path))
}

/** Returns whether `env`, with some prefix, would read a variable into a declared secret. */
export function isBoundToSecret(name: string, context: ChangeContext): boolean {
  const words = name.toLowerCase().split(/_+/)
  return words.slice(0, LONGEST_PREFIX + 1).some((_, index) => fitsSecret([words.slice(index).join('_')], context))
}

/** The variables that are the whole value of a secret in this layer. */
export function variablesOfSecrets(root: ConfigNode, context: ChangeContext): string[] {
  const names: string[] = []
  root.walk((node, path) => {
    const name = typeof node.value === 'string' ? WHOLE_REFERENCE.exec(node.value)?.[1] : undefined
    if (name && (context.isSecret?.(path) || fitsSecret(path, context))) names.push(name)
  })
  return names
}
