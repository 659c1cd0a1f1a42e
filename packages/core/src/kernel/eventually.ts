import { ConfigError, createIssue, fail, type Issue } from '@varve/tree'

/** A result that is a promise only when something on the way to it was asynchronous. */
export type Eventually<T> = T | Promise<T>

export function ignore(): void {}

export function same<T>(value: T): T {
  return value
}

export function rethrow(error: unknown): never {
  throw error
}

/** A result for a caller that cannot wait. */
export function now<T>(result: Eventually<T>, what: string): T {
  if (!isPromise(result)) return result
  result.then(ignore, ignore)
  return fail('async', `${what} is asynchronous, and this call cannot wait`)
}

function isPromise(value: unknown): value is Promise<unknown> {
  return typeof (value as Promise<unknown> | undefined)?.then === 'function'
}

/** Runs `action` and hands on its result or its failure, at once if it is synchronous. */
export function attempt<T, R>(
  action: () => Eventually<T>,
  next: (value: T) => Eventually<R>,
  recover: (error: unknown) => Eventually<R>,
): Eventually<R> {
  let result: Eventually<T>
  try {
    result = action()
  } catch (error) {
    return recover(error)
  }
  return isPromise(result) ? Promise.resolve(result).then(next, recover) : next(result)
}

/** The issues in anything thrown. No cause is kept, since it could hold a secret. */
export function issuesOf(error: unknown, code: string, provider = ''): Issue[] {
  if (!(error instanceof ConfigError)) {
    const origin = provider ? { provider, source: provider } : undefined
    return [createIssue(code, String((error as Error | undefined)?.message ?? error), '', origin)]
  }
  return error.issues.map((issue) =>
    issue.origin && provider ? { ...issue, origin: { ...issue.origin, provider } } : issue,
  )
}

/** Runs `action`, and adds what it throws to `issues`. */
export function collect<T>(issues: Issue[], action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    for (const issue of error.issues) issues.push(issue)
    return undefined
  }
}

export function throwIfAny(issues: readonly Issue[]): void {
  if (issues.length) throw new ConfigError(issues)
}
