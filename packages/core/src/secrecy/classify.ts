import { type ConfigNode, isIndex, type KeyPath, startsWith } from '@varve/tree'
import type { Aliases } from '../binding/aliases.js'
import { subtreePatterns } from '../binding/patterns.js'
import type { BindingRules } from '../binding/rules.js'
import type { Shape } from '../kernel/shape.js'
import { childShape, shapeAt } from '../shape/navigate.js'
import { isSwitch } from './harmless.js'
import { listedSecrets } from './listed.js'
import { isSecretName, isSecretPath } from './names.js'
import { isSecretByForm } from './random.js'

/** The options that decide what is secret. */
export interface SecrecyOptions {
  readonly secrets?: readonly string[]
  readonly notSecret?: readonly string[]
}

/** The one judge of what is secret, apart from the marks that sources put on their nodes. */
export interface SecrecyRules {
  /** Returns whether the whole of a value is secret, by its declaration, a pattern, its name or its form. With no value, by its path. */
  secret(path: KeyPath, value?: unknown): boolean
  /** Returns whether `notSecret` keeps the rules on names and forms away from a path. */
  isExempt(path: KeyPath): boolean
}

function isDeclaredSecret(root: Shape, path: KeyPath): boolean {
  let shape: Shape | undefined = root
  for (const key of path) {
    if (shape?.secret) return true
    shape = childShape(shape, key)
  }
  return shape?.secret === true
}

/** Text that was given in place of a section may hold what the section's secrets would. */
function standsForSecrets(root: Shape, path: KeyPath, value: unknown): boolean {
  const shape = typeof value === 'string' ? shapeAt(root, path) : undefined
  if (!shape?.fields || shape.types.includes('string')) return false
  return [...shape.fields].some(([key, field]) => field.secret || isSecretName(key))
}

export function secrecyRules(
  shape: Shape,
  { secrets = [], notSecret = [] }: SecrecyOptions,
  delimiter: string,
  aliases: Aliases,
): SecrecyRules & Pick<BindingRules, 'isSecretVariable'> {
  const isListed = listedSecrets(secrets, delimiter)
  const isExempt = subtreePatterns(notSecret, delimiter)
  return {
    isExempt,
    isSecretVariable: (name, path, value) =>
      isSecretName(name) && !isSwitch(value) && !isExempt(path) && !isSecretPath(path),
    secret(path, value) {
      // What is secret under an alias is secret under its real name too.
      const renamed = aliases.flatMap(([from, to]) =>
        startsWith(path, to) ? [[...from, ...path.slice(to.length)]] : [],
      )
      const names = [path, ...renamed]
      if (isDeclaredSecret(shape, path) || names.some(isListed) || standsForSecrets(shape, path, value)) return true
      return (
        !names.some(isExempt) &&
        !isSwitch(value) &&
        names.some((each) => isSecretPath(each) || isSecretByForm(each, value))
      )
    },
  }
}

/** Returns whether a neighbour names a value as a secret: the `name` beside a `value`, or a flag just before it in a list. */
export function isNamedByNeighbour(key: string, neighbour: (key: string) => unknown): boolean {
  if (isIndex(key)) {
    const flag = neighbour(String(Number(key) - 1))
    return (
      typeof flag === 'string' &&
      /^--?[\w.-]+$/.test(flag) &&
      isSecretName(flag) &&
      !String(neighbour(key)).startsWith('-')
    )
  }
  if (key.toLowerCase() !== 'value' || isSwitch(neighbour(key))) return false
  return ['name', 'key', 'Name', 'Key'].map(neighbour).some((name) => typeof name === 'string' && isSecretName(name))
}

/** Returns whether the value at a path is secret as a whole. `node` stands there, or would but for a higher layer. */
export function isSecret(tree: ConfigNode, path: KeyPath, rules: SecrecyRules, node = tree.get(path)): boolean {
  let parent: ConfigNode | undefined
  let current: ConfigNode | undefined = tree
  for (const key of path) {
    if (current?.hints?.secret) return true
    parent = current
    current = current?.child(key)
  }
  if (current?.hints?.secret || node?.hints?.secret || rules.secret(path, node?.value)) return true
  return (
    parent !== undefined &&
    isNamedByNeighbour(path.at(-1) as string, (key) => parent.child(key)?.value) &&
    !rules.isExempt(path)
  )
}
