// Importing `node:fs` as an ES module also loads its streams and promises, which a cold start would pay for.
export const fs: typeof import('node:fs') = process.getBuiltinModule('node:fs')
export const paths: typeof import('node:path') = process.getBuiltinModule('node:path')
export const os = (): typeof import('node:os') => process.getBuiltinModule('node:os')

/** The code of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code
}
