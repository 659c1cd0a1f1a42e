import { type ConfigOptions, type DescribedKey, describeKeys, type Issue, type Shape, shapeAt } from '@varve/core'
import { ConfigError, type KeyPath, splitPath, startsWith } from '@varve/tree'
import { type Loaded, loadQuietly } from './project.js'
import { withoutChecks } from './unchecked.js'

/** The shapes directly inside one. One key stands for all the items of a list or a map. */
function childrenOf({ fields = new Map(), positions = [], items }: Shape): [key: string, shape: Shape][] {
  const listed = items ? [...positions, items] : positions
  return [...fields, ...listed.map((shape, index): [string, Shape] => [String(index), shape])]
}

/** Returns whether a value of the right form would be or hold a secret. `blank` is loaded with no providers. */
function expectsSecret(blank: Loaded, path: KeyPath, shape: Shape | undefined, seen = new Set<Shape>()): boolean {
  // A boolean is never secret by its name alone.
  if (!shape || (shape.types.join() === 'boolean' && !shape.secret)) return false
  if (blank.isSecret(path)) return true
  if (seen.has(shape)) return false
  seen.add(shape)
  return childrenOf(shape).some(([key, child]) => expectsSecret(blank, [...path, key], child, seen))
}

/** Gives a test of whether a value is of the wrong form for a place that has secrets, and so may be one of them. */
export async function misplacedSecrets(
  options: ConfigOptions,
  issues: readonly Issue[],
  described?: readonly DescribedKey[],
): Promise<(path: string) => boolean> {
  if (issues.every(({ path }) => !path)) return () => false
  // With the sources, `isSecret` would judge the value of the wrong form, and not the key.
  const blank = await loadQuietly(options, { ...withoutChecks(options), providers: [] }).catch((error) => {
    if (!(error instanceof ConfigError)) throw error
    return undefined
  })
  const holdsSecret = (path: KeyPath, shape: Shape | undefined): boolean => !blank || expectsSecret(blank, path, shape)
  const keys = described ?? describeKeys(options)
  const split = (path: string): KeyPath => splitPath(path, options.delimiter ?? '.')
  const declaredAt = (path: KeyPath): Shape | undefined => {
    const key = keys.find((each) => startsWith(path, each.path))
    return key && shapeAt(key.shape, path.slice(key.path.length))
  }
  const hasSecrets = (path: KeyPath): boolean =>
    holdsSecret(path, declaredAt(path)) ||
    keys.some((key) => startsWith(key.path, path) && (key.secret || holdsSecret(key.path, key.shape)))
  const refused = issues.flatMap(({ path }) => (path ? [split(path)] : [])).filter(hasSecrets)
  return (name) => {
    const path = split(name)
    const shape = declaredAt(path)
    const isPlainValue = shape !== undefined && !holdsSecret(path, shape)
    // A list is shown as one value, so it is hidden for an item too.
    const isAffected = (each: KeyPath): boolean =>
      startsWith(path, each) || (startsWith(each, path) && !declaredAt(each)?.secret)
    return !isPlainValue && refused.some(isAffected)
  }
}
