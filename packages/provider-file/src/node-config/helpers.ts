import { isPlainObject } from '@varve/tree'

/** A function that `defer` was given. */
export type DeferredFunction = (this: unknown, config: unknown, original: unknown) => unknown

class Deferred {
  readonly compute: DeferredFunction

  constructor(compute: DeferredFunction) {
    this.compute = compute
  }
}

class Raw {
  readonly value: unknown

  constructor(value: unknown) {
    this.value = value
  }
}

/** What node-config's own `defer` and `raw` make, which a script gets by importing an installed copy. */
interface Foreign {
  prepare(config: unknown, holder: object, key: string): { resolve(): unknown }
  resolve(): unknown
}

function isForeign(value: unknown, className: string): value is Foreign {
  return typeof value === 'object' && !isPlainObject(value) && value?.constructor?.name === className
}

/** The function in a value that `defer` made. */
export function deferredFunction(value: unknown): DeferredFunction | undefined {
  if (value instanceof Deferred) return value.compute
  if (!isForeign(value, 'DeferredConfig')) return undefined
  return (config, original) => value.prepare(config, { value: { _original: original } }, 'value').resolve()
}

/** The content of a value that `raw` made. */
export function rawContent(value: unknown): { readonly value: unknown } | undefined {
  if (value instanceof Raw) return value
  return isForeign(value, 'RawConfig') ? { value: value.resolve() } : undefined
}

function getPath(from: unknown, path: string | readonly string[]): unknown {
  let value = from
  for (const key of typeof path === 'string' ? path.split('.') : path) {
    value = typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined
  }
  return value
}

/** What node-config offers a script: the argument of an exported function, and the modules of older versions. */
export function scriptHelpers(refuse: (what: string) => never): [argument: object, modules: Record<string, unknown>] {
  const defer = (compute: DeferredFunction): Deferred => new Deferred(compute)
  const raw = (value: unknown): Raw => new Raw(value)
  const util = new Proxy({}, { get: (_, name) => (name === 'getPath' ? getPath : refuse('any util but getPath')) })
  const byName = {
    'config/defer': { deferConfig: defer },
    'config/lib/defer': { deferConfig: defer },
    'config/raw': { raw },
    'config/async': { asyncConfig: () => refuse('asyncConfig') },
  }
  const modules = Object.entries(byName).flatMap(([name, exports]) => [
    [name, exports],
    [`${name}.js`, exports],
  ])
  return [{ defer, raw, util }, Object.fromEntries(modules)]
}
