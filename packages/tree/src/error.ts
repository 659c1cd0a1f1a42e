import { printable, redactUrls } from './display.js'
import { formatOrigin, type Origin } from './origin.js'

/** One thing that is wrong. The message is whole: it names the key and the place. */
export interface Issue {
  readonly code: string
  readonly message: string
  readonly path?: string
  readonly origin?: Origin
}

/** Builds an issue whose message reads `path: reason (place)` and is safe to print. */
export function createIssue(code: string, reason: string, path?: string, origin?: Origin): Issue {
  const place = origin?.source ? ` (${formatOrigin(origin)})` : ''
  const message = printable(redactUrls((path ? `${printable(path, 200)}: ` : '') + reason + place), 1000)
  return { code, message, ...(path && { path }), ...(origin && { origin }) }
}

/** Every failure of Varve, with all that is wrong in `issues`. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError'
  readonly issues: readonly Issue[]
  /** The code of the first issue. */
  readonly code: string | undefined

  constructor(issues: readonly Issue[]) {
    const lines = issues.map((issue) => `\n  ${issue.message}`).join('')
    super(`Configuration is invalid (${issues.length} problem${issues.length === 1 ? '' : 's'})${lines}`)
    this.issues = issues
    this.code = issues[0]?.code
  }

  /** Recognises the errors of any copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as ConfigError | undefined)?.name === 'ConfigError' && Array.isArray((value as ConfigError).issues)
  }
}

/** Throws a `ConfigError` with one issue. */
export function fail(code: string, reason: string, path?: string, origin?: Origin): never {
  throw new ConfigError([createIssue(code, reason, path, origin)])
}
