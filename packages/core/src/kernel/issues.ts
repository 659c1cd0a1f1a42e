import { ConfigError, createIssue, type Issue } from '@varve/tree'

/** The message of anything thrown, which need not be an `Error`. */
export function reasonOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error)
}

/** The issues in anything thrown. No cause is kept, since only a message can be made safe to print. */
export function issuesOf(error: unknown, code: string, provider?: string): Issue[] {
  if (error instanceof ConfigError) {
    return error.issues.map((issue) =>
      issue.origin && provider ? { ...issue, origin: { ...issue.origin, provider } } : issue,
    )
  }
  return [createIssue(code, reasonOf(error), '', provider ? { provider, source: provider } : undefined)]
}

/** Runs `action`, and adds the issues that it throws to `issues`. */
export function collect<T>(issues: Issue[], action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    for (const issue of error.issues) issues.push(issue)
    return undefined
  }
}

/** Drops repeated messages, as two providers give when they read the same `.env` entry. */
export function withoutRepeats(issues: readonly Issue[]): Issue[] {
  const messages = new Set<string>()
  return issues.filter(({ message }) => !messages.has(message) && messages.add(message))
}

export function throwIfAny(issues: readonly Issue[]): void {
  if (issues.length > 0) throw new ConfigError(issues)
}
