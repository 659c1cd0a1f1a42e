import { ConfigError, createIssue, printable, REDACTED } from '@varve/tree'

/** The reason that a call failed; after `unreachable` or `timeout`, another endpoint may be tried. */
export type FailureCode = 'unreachable' | 'timeout' | 'denied' | 'remote_error'

/** A proxy may answer with a whole page, which a message should not repeat. */
const LONGEST_REASON = 300

/** An endpoint as messages show it: never with credentials. */
export function shownEndpoint({ protocol, host, pathname }: URL): string {
  return `${protocol}//${host}${pathname.replace(/\/$/, '')}`
}

/** Returns the error for a failed call, with each of `credentials` redacted from the reason. */
export function failure(
  code: FailureCode,
  reason: string,
  endpoint: URL,
  credentials: readonly (string | undefined)[] = [],
): ConfigError {
  const safe = credentials.reduce<string>((text, secret) => (secret ? text.replaceAll(secret, REDACTED) : text), reason)
  return new ConfigError([
    createIssue(code, printable(safe.trim(), LONGEST_REASON), '', { provider: '', source: shownEndpoint(endpoint) }),
  ])
}

export function isOutage(error: unknown): error is ConfigError {
  return error instanceof ConfigError && error.issues.every(({ code }) => code === 'unreachable' || code === 'timeout')
}
