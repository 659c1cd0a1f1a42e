import { fail, type KeyPath, splitPath, startsWith } from '@varve/tree'
import { childShape, type Shape } from '../shape/shape.js'

/** Pairs of another name and the path that it stands for. */
export type Aliases = readonly (readonly [KeyPath, KeyPath])[]

export function readAliases(option: Readonly<Record<string, string>>, delimiter: string): Aliases {
  return Object.entries(option).map(([from, to]) => [splitPath(from, delimiter), splitPath(to, delimiter)])
}

/** Follows aliases to the real path. */
export function unalias(path: KeyPath, aliases: Aliases): KeyPath {
  let real = path
  for (let hops = aliases.length; ; hops--) {
    const [from, to] = aliases.find(([from]) => startsWith(real, from)) ?? []
    if (!from || !to) return real
    if (!hops) fail('alias_cycle', 'this alias leads back to itself', path.join('.'))
    real = [...to, ...real.slice(from.length)]
  }
}

/** Declares each alias with the shape of its target, so that sources bind to it like any key. */
export function withAliases(shape: Shape, aliases: Aliases): Shape {
  const graft = (at: Shape | undefined, [key, ...rest]: KeyPath, target: Shape | undefined): Shape =>
    key === undefined
      ? { types: [], ...target, name: undefined }
      : { types: [], ...at, fields: new Map(at?.fields).set(key, graft(at?.fields?.get(key), rest, target)) }
  return aliases.reduce((at, [from, to]) => graft(at, from, to.reduce(childShape, shape)), shape)
}
