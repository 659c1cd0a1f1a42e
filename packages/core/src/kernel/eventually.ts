import { fail } from '@varve/tree'

/** A result that is a promise only when something on the way to it was asynchronous. */
export type Eventually<T> = T | Promise<T>

export function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown> | undefined)?.then === 'function'
}

export function ignore(): void {}

function rethrow(error: unknown): never {
  throw error
}

/** Runs `action` and hands on its result or its failure, at once if it is synchronous. */
export function attempt<T, R>(
  action: () => Eventually<T>,
  next: (value: T) => Eventually<R>,
  recover: (error: unknown) => Eventually<R> = rethrow,
): Eventually<R> {
  let result: Eventually<T>
  try {
    result = action()
  } catch (error) {
    return recover(error)
  }
  return isPromise(result) ? Promise.resolve(result).then(next, recover) : next(result)
}

/** A result for a caller that cannot wait. */
export function now<T>(result: Eventually<T>, what: string, remedy?: string): T {
  if (!isPromise(result)) return result
  result.then(ignore, ignore)
  return fail('async', `${what} is asynchronous, and this call cannot wait${remedy ? `; ${remedy}` : ''}`)
}
