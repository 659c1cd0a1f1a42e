import { type LoadContext, matchName, shapeAt, type Variables } from '@varve/core'
import type { ConfigNode, Hints, KeyPath } from '@varve/tree'
import type { Options } from './options.js'

export type WhenBound = NonNullable<Hints['whenBound']>
export type Entry = [path: KeyPath, value: ConfigNode]

/** What one load reads with. */
export interface Reader {
  readonly options: Options
  readonly context: LoadContext
  readonly variables: Variables
}

/** The variable for a path, or undefined if it counts as unset. */
export function setVariable(
  name: string,
  path: KeyPath,
  { options, context, variables }: Reader,
): ConfigNode | undefined {
  const variable = variables.get(name)
  if (variable?.value !== '') return variable
  if (!options.allowEmpty) return undefined
  if (!variable.hints?.relayed) return variable
  // As in `dotenvFiles` itself, `PORT=` is unset where the key cannot be text.
  const types = matchName(path, context.shape).paths.flatMap((each) => shapeAt(context.shape, each)?.types ?? [])
  return types.length === 0 || types.includes('string') ? variable : undefined
}
