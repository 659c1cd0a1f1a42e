import { type Shape, shapeAt, variablePath } from '@varve/core'
import type { BoundName, ConfigNode, KeyPath } from '@varve/tree'
import type { EnvOptions } from './options.js'

/** The system sets these for every program, so they are not meant for a key such as `path` or `user`. */
const SYSTEM_VARIABLES =
  /^(editor|env|home|hostname|lang|language|logname|mail|(node|yarn)_(options|path|version)|oldpwd|os|path|pwd|shell|temp|term|tmp|tmpdir|user|username)$/i

/** The segments of a name. One that is not all in capitals keeps its case, since it may make a new key. */
export function segmentsOf(name: string, options: EnvOptions): KeyPath | undefined {
  const path = variablePath(name, options)
  if (!path || path.length === 1 || name === name.toUpperCase()) return path
  return name.split(options.separator ?? '__')
}

/** Returns whether a variable that nothing declares is meant for the lower layers. */
export function isMeantForLower(node: ConfigNode, { path, known, below }: BoundName, shape: Shape): boolean {
  const { variable = '', name = [] } = node.hints ?? {}
  if (!known) return name.length > 1 && below?.hasChild(path[0] as string) === true
  if (name.length > 1) return true
  if (SYSTEM_VARIABLES.test(variable) && variable !== path[0]) return false
  // A variable that has a section's name is meant for it only if it is JSON.
  const isSection = below?.get(path)?.kind === 'map' || Boolean(shapeAt(shape, path)?.fields?.size)
  return !isSection || node.text?.trimStart().startsWith('{') === true
}
