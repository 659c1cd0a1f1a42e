import { type Shape, shapeAt, variablePath } from '@varve/core'
import { type BoundName, type ConfigNode, createIssue, type KeyPath } from '@varve/tree'
import { inferType } from './infer.js'
import type { Options } from './options.js'
import { type Entry, type Reader, variableIfSet, type WhenBound } from './reader.js'
import { variableValue } from './value.js'

/** The segments of a name. One that is not all in capitals keeps its case, since it may make a new key. */
function segmentsOf(name: string, options: Options): KeyPath | undefined {
  const path = variablePath(name, options)
  if (!path || path.length === 1 || name === name.toUpperCase()) return path
  return name.split(options.separator ?? '__')
}

/** Returns whether a variable that nothing declares is meant for the lower layers. */
function isMeantForLower(node: ConfigNode, { path, known, below, system }: BoundName, shape: Shape): boolean {
  const { variable = '', name = [] } = node.hints ?? {}
  if (!known) return name.length > 1 && below?.hasChild(path[0] as string) === true
  if (name.length > 1) return true
  // Some shells set ENV to the path of a script.
  if (system || (/^env$/i.test(variable) && variable !== path[0])) return false
  // A variable that has a section's name is meant for it only if it is JSON.
  const isSection = below?.get(path)?.kind === 'map' || Boolean(shapeAt(shape, path)?.fields?.size)
  return !isSection || node.kind === 'map' || node.text?.trimStart().startsWith('{') === true
}

/** Warns of an unread name that has the separator, since it is probably meant for this program, unless npm or bash set it. */
function warnIfNested(node: ConfigNode, target: BoundName, delimiter: string): void {
  const { variable = '', name = [] } = node.hints ?? {}
  if (name.length < 2 || /^(npm_|BASH_FUNC_)/.test(variable)) return
  const reason = `not read, because no earlier layer has ${name[0]?.toLowerCase()}; give that a default, or use bind`
  target.warn?.(createIssue('variable_ignored', reason, name.join(delimiter).toLowerCase(), node.origin))
}

/** The variables that may match a key of a lower layer. Binding drops those that do not. */
export function candidateEntries(reader: Reader, isTaken: (name: string, path: KeyPath) => boolean): Entry[] {
  const { options, context, variables } = reader
  const whenBound: WhenBound = (node, target) => {
    if (isMeantForLower(node, target, context.shape)) {
      return options.infer ? inferType(node, target, context.shape, context.delimiter) : node
    }
    warnIfNested(node, target, context.delimiter)
    return undefined
  }
  return variables.names().flatMap((name): Entry[] => {
    const path = segmentsOf(name, options)
    if (!path || path.includes('__proto__') || isTaken(name, path)) return []
    const variable = variableIfSet(name, path, reader)
    if (variable?.text === undefined) return []
    const value = variableValue(variable, path, reader).hint({ loose: true, unprefixed: true, name: path, whenBound })
    // No name has `=` in it, so this key is its own: `A` and `A__B`, or `a` and `A`, clash only if both are read.
    return [[[`${name}=`], value]]
  })
}
