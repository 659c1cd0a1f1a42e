import { type ConfigNode, DEFAULT_LIMITS, type KeyPath, type Limits, type MergeOptions, splitPath } from '@varve/tree'
import type { ConfigOptions } from '../api/options.js'
import { type Aliases, readAliases, unalias, withAliases } from '../binding/aliases.js'
import { childShape, type Shape } from '../shape/shape.js'

/** The options, made ready for the steps. */
export interface Rules extends MergeOptions {
  readonly options: ConfigOptions
  readonly delimiter: string
  readonly limits: Limits
  readonly aliases: Aliases
  readonly shape: Shape
  /** The shape with the aliases in it, which is what sources may name. */
  readonly bindable: Shape
  /** Maps that converted with nothing to report, so that an unchanged subtree is not walked again. */
  readonly converted: WeakMap<ConfigNode, [Shape, ConfigNode]>
  /** Tells whether a path is secret by its declaration, a pattern or its name. */
  secret(path: KeyPath): boolean
}

// `maxTokens` is a count, so `token` takes no plural.
const SECRET_NAME = /(passw(or)?ds?|passphrase|secrets?|token|(api|private|secret)[-_ ]?keys?)$/i

/** Tells whether a key or variable is named like a secret. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name)
}

function matches([head, ...rest]: KeyPath, path: KeyPath): boolean {
  if (head === '**') return matches(rest, path) || (!!path.length && matches([head, ...rest], path.slice(1)))
  if (head === undefined || !path.length) return head === path[0]
  const glob = head.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')
  return new RegExp(`^${glob}$`, 's').test(path[0] as string) && matches(rest, path.slice(1))
}

export function limitsOf({ limits }: ConfigOptions): Limits {
  return { ...DEFAULT_LIMITS, ...limits }
}

export function createRules(options: ConfigOptions, shape: Shape): Rules {
  const { delimiter = '.', secrets = [], merge = {} } = options
  const aliases = readAliases(options.aliases ?? {}, delimiter)
  return {
    options,
    delimiter,
    aliases,
    shape,
    limits: limitsOf(options),
    bindable: withAliases(
      shape,
      aliases.map(([from]) => [from, unalias(from, aliases)]),
    ),
    converted: new WeakMap(),
    rule: (path) => Object.entries(merge).find(([pattern]) => matches(splitPath(pattern, delimiter), path))?.[1],
    secret(path) {
      let at: Shape | undefined = shape
      return (
        path.some((key) => {
          at = childShape(at, key)
          return at?.secret || isSecretName(key)
        }) || secrets.some((pattern) => matches([...splitPath(pattern, delimiter), '**'], path))
      )
    },
  }
}
