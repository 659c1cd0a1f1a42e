import { fail, type KeyPath, splitPath, startsWith } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { shapeAt, withShapeAt } from '../shape/navigate.js'

/** Pairs of another name and the path that it stands for. */
export type Aliases = readonly (readonly [KeyPath, KeyPath])[]

export function readAliases(option: Readonly<Record<string, string>>, delimiter: string): Aliases {
  return Object.entries(option).map(([from, to]) => [splitPath(from, delimiter), splitPath(to, delimiter)])
}

/** Follows aliases to the real path. A path with no alias on it is returned itself. */
export function unalias(path: KeyPath, aliases: Aliases): KeyPath {
  let real = path
  for (let hops = 0; hops <= aliases.length; hops++) {
    const alias = aliases.find(([from]) => startsWith(real, from))
    if (!alias) return real
    const [from, to] = alias
    real = [...to, ...real.slice(from.length)]
  }
  return fail('alias_cycle', 'this alias leads back to itself', path.join('.'))
}

/** Declares each alias with the shape of its target, so that sources bind to it like any key. */
export function withAliases(shape: Shape, aliases: Aliases): Shape {
  let result = shape
  for (const [from] of aliases) result = withShapeAt(result, from, shapeAt(shape, unalias(from, aliases)))
  return result
}
