import { ConfigError, fail, type Origin } from '@varve/tree'
import { codeOf } from '../source/builtins.js'
import { withOwnEnvironment } from './environment.js'

const BUILT_IN_ERRORS = ['SyntaxError', 'TypeError', 'ReferenceError', 'RangeError']

const REASONS: ReadonlyMap<string | undefined, string> = new Map([
  ['MODULE_NOT_FOUND', 'the script imports a module that cannot be found'],
  ['ERR_MODULE_NOT_FOUND', 'the script imports a module that cannot be found'],
  ['ERR_REQUIRE_ASYNC_MODULE', 'the script or one of its imports has a top-level await, which is not supported'],
  ['ERR_INVALID_TYPESCRIPT_SYNTAX', 'the script is not valid TypeScript'],
  ['ERR_UNSUPPORTED_TYPESCRIPT_SYNTAX', 'Node cannot run this TypeScript syntax, such as an enum; install jiti'],
  ['ENOENT', 'the script needs a file that does not exist'],
])

/** Where a script is: as the user wrote it, and as stack traces name it. */
export interface ScriptPlace {
  readonly name?: string
  readonly path?: string
}

/** What follows each mention of a file in a stack. An ES module is named by its URL, and any other by its path. */
function afterMentions(stack: string, path: string): string[] {
  const url = process.getBuiltinModule('node:url').pathToFileURL(path).href
  return stack
    .replaceAll(url, () => path)
    .split(path)
    .slice(1)
}

/** The file, with the first position that the error's stack gives in it. */
function originOf(error: unknown, { name = '', path }: ScriptPlace): Origin {
  const stack = (error as Error | undefined)?.stack
  const after = path && typeof stack === 'string' ? afterMentions(stack, path) : []
  const match = after.map((text) => /^(?:(?:\?|%3F)[\w-]+)?:(\d+)(?::(\d+))?/.exec(text)).find(Boolean)
  if (!match) return { provider: '', source: name }
  const start = { line: Number(match[1]), column: Number(match[2] ?? 1) }
  return { provider: '', source: name, range: { start, end: start } }
}

/** Runs a script's code. What that throws may quote the source or a secret, so only its kind and place are reported. */
export function guarded<T>(place: ScriptPlace, run: () => T, keyPath = ''): T {
  try {
    return withOwnEnvironment(run)
  } catch (error) {
    if (error instanceof ConfigError) throw error
    const kind = BUILT_IN_ERRORS.find((name) => name === (error as Error | undefined)?.name) ?? 'error'
    const thrown = `the script threw ${kind === 'error' ? 'an' : 'a'} ${kind}; run the file itself to see the message`
    return fail('script_failed', REASONS.get(codeOf(error)) ?? thrown, keyPath, originOf(error, place))
  }
}
