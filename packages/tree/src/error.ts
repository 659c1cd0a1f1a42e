import { printable, redactUrls } from './display.js'
import { headingFor } from './heading.js'
import { formatOrigin, type Origin } from './origin.js'

/** Past these many characters, a path or a message is cut so that it cannot flood a log. */
const LONGEST_PATH = 200
const LONGEST_MESSAGE = 1000

/** One error or warning. */
export interface Issue {
  /** The kind of problem, such as `missing`, for a program to test. */
  readonly code: string
  /** The whole message, including the key and its origin where they are known. */
  readonly message: string
  /** The path of the key, if the issue is about one. */
  readonly path?: string
  /** Where the problem is, if that is known. */
  readonly origin?: Origin
  /** Marks a warning that an error lists because it may explain the failure. */
  readonly warning?: boolean
}

/** Builds an issue whose message reads `path: reason (place)` and is safe to print. */
export function createIssue(code: string, reason: string, path?: string, origin?: Origin): Issue {
  const place = origin?.source ? ` (${formatOrigin(origin)})` : ''
  const key = path ? `${printable(path, LONGEST_PATH)}: ` : ''
  const message = printable(redactUrls(key + reason + place), LONGEST_MESSAGE)
  return { code, message, ...(path && { path }), ...(origin && { origin }) }
}

/** The error that Varve throws, with every problem in `issues`. */
export class ConfigError extends Error {
  /** @internal What a log calls the class, which the minifier would rename. */
  static override readonly name = 'ConfigError'
  /** Always `ConfigError`. */
  override readonly name = 'ConfigError'
  /** Every problem that was found. */
  readonly issues: readonly Issue[]
  /** The code of the first issue. */
  readonly code: string | undefined

  /** Creates an error whose message lists the issues. */
  constructor(issues: readonly Issue[]) {
    const lines = issues.map(({ message }) => `\n  ${message}`)
    super(headingFor(issues) + lines.join(''))
    this.issues = issues
    this.code = issues[0]?.code
  }

  /** Makes `instanceof` recognise the errors of any copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return (value as ConfigError | undefined)?.name === 'ConfigError' && Array.isArray((value as ConfigError).issues)
  }
}

/** Throws a `ConfigError` with one issue. */
export function fail(code: string, reason: string, path?: string, origin?: Origin): never {
  throw new ConfigError([createIssue(code, reason, path, origin)])
}
