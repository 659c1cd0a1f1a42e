/** One part of a contract. It throws if that is broken, and returns `false` if it does not apply. */
export type Checks = Readonly<Record<string, () => unknown>>

/** The result of `checkProvider` or `checkFormat` when no check failed. */
export interface Report {
  /** The names of the checks that passed. */
  readonly passed: readonly string[]
  /** The names of the checks that did not apply. */
  readonly skipped: readonly string[]
}

export function demand(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new Error(complaint)
}

export function demandSame(actual: unknown, expected: unknown, what: string): void {
  const sorted = (_: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort())
      : value
  const [a, b] = [actual, expected].map((value) => JSON.stringify(value, sorted))
  demand(a === b, `${what}: expected ${b}, found ${a}`)
}

/** Data as text in which to search for its keys and values. */
export function searchable(data: unknown): string {
  return JSON.stringify(data, (_, value: unknown) => (typeof value === 'bigint' ? String(value) : value))
}

/** Runs every check, and throws one error that lists all that failed. */
export async function run(subject: string, checks: Checks): Promise<Report> {
  const passed: string[] = []
  const skipped: string[] = []
  const failures: string[] = []
  for (const [name, check] of Object.entries(checks)) {
    try {
      const list = (await check()) === false ? skipped : passed
      list.push(name)
    } catch (error) {
      failures.push(`\n  ${name}: ${String((error as Error)?.message ?? error).replaceAll('\n', '\n    ')}`)
    }
  }
  demand(!failures.length, `${subject} breaks the contract${failures.join('')}`)
  return { passed, skipped }
}
