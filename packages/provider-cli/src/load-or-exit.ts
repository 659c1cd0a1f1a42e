import { type Config, ConfigError, type LoadOptions, loadConfig, type StandardSchema, type ValuesOf } from '@varve/core'
import { builtinAnswer, fullHelp } from './builtins.js'
import type { CliProvider } from './cli.js'
import { exit, exitForUsage, exitWithError } from './exit.js'
import type { HelpOptions } from './help.js'
import { contextFor, invocationOf } from './invocation.js'
import { parse } from './parse.js'
import { undeclaredFlags, usageIssues } from './usage.js'

/**
 * Handles help, the version, completion, usage errors and standalone commands by exiting the process, and otherwise
 * returns without loading the configuration.
 */
export async function parseOrExit(flags: CliProvider, options: HelpOptions = {}): Promise<void> {
  const invocation = invocationOf(flags)
  if (flags.wantsHelp()) {
    const isOurs = invocation?.original.help === flags.help
    return exit(process.stdout, invocation && isOurs ? fullHelp(invocation, options) : flags.help(options), 0)
  }
  if (!invocation) return
  try {
    const context = contextFor(options)
    const parsed = parse(invocation.argv, invocation.program, context.shape)
    const answer = builtinAnswer(invocation.program, parsed, options, context)
    if (answer !== undefined) return exit(process.stdout, answer, 0)

    const standalone = parsed.commands.at(-1)?.standalone
    // A program's own `load` may accept more than ours would.
    if (!standalone && invocation.original.load !== flags.load) return
    const issues = usageIssues(invocation, parsed, context)
    // With no load to come, no lower layer can turn out to have such a key.
    if (standalone) issues.unshift(...undeclaredFlags(parsed))
    if (issues.length > 0) return exitForUsage(issues)
    if (!standalone) return

    // This lets `option()` and `args()` see the line as the declared keys divide it.
    await flags.load(context)
    await standalone(parsed.args)
    return exit(process.stdout, '', Number(process.exitCode ?? 0))
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return exitWithError(error)
  }
}

/**
 * Calls `parseOrExit` and then `loadConfig`, and prints the issues and exits with status 1 if the configuration is
 * invalid.
 */
export async function loadOrExit<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: LoadOptions<S, Defaults, D, A>): Promise<Config<ValuesOf<S, Defaults>, D, A>> {
  const flags = options.providers?.find((provider): provider is CliProvider => 'wantsHelp' in provider)
  if (flags) await parseOrExit(flags, options)
  try {
    return await loadConfig(options)
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return exitWithError(error)
  }
}
