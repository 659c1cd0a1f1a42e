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

/** Where a variable ranks among others for the same key: 0 under the real ones, 1 among them, 2 over them. */
export function rankOf({ hints }: ConfigNode): number {
  if (!hints?.relayed) return 1
  return hints.relayed === 'over' ? 2 : 0
}

/** The variable for a path, or undefined if it counts as unset. */
export function variableIfSet(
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
