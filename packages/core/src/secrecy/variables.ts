import type { ConfigNode, KeyPath } from '@varve/tree'
import { matchName } from '../binding/match-name.js'
import type { LoadContext } from '../kernel/provider.js'
import { tellsNothing } from './harmless.js'

type Context = Pick<LoadContext, 'shape' | 'isSecret'>

/** A prefix has a word or two. */
const LONGEST_PREFIX = 3

function fitsSecret(name: KeyPath, { shape, isSecret }: Context): boolean {
  const { paths, known } = matchName(name, shape)
  return known && paths.some((path) => isSecret?.(path))
}

/** Returns whether `env`, with some prefix, would read a variable into a declared secret. */
function isBoundToSecret(name: string, context: Context): boolean {
  const words = name.toLowerCase().split(/_+/)
  return words.slice(0, LONGEST_PREFIX + 1).some((_, index) => fitsSecret([words.slice(index).join('_')], context))
}

/** Marks a value that refers to the variable `name`, if that is marked or would set a declared secret. */
export function markReferrer(referrer: ConfigNode, name: string, variable: ConfigNode, context: Context): void {
  const isSecret = variable.hints?.secret || (!tellsNothing(variable.value) && isBoundToSecret(name, context))
  if (isSecret) referrer.hint({ secret: true })
}
