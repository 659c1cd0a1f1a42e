/**
 * Runs a script's code with the program's `process.env`. Jest gives a test its own copy of that, while a script runs
 * outside Jest's sandbox, and would otherwise not see what the test has set.
 */
export function withOwnEnvironment<T>(run: () => T): T {
  const outer: NodeJS.Process = process.getBuiltinModule('node:vm').runInThisContext('process')
  const { env } = outer
  if (env === process.env) return run()
  outer.env = process.env
  try {
    return run()
  } finally {
    outer.env = env
  }
}
