import { type Config, ConfigError, type LoadOptions, loadConfig, type StandardSchema, type ValuesOf } from '@varve/core'
import type { CliProvider } from './cli.js'
import { painter } from './terminal.js'

const USAGE_CODES = ['unknown_flag', 'unknown_command', 'bad_usage']

async function exit(stream: NodeJS.WriteStream, text: string, status: number): Promise<never> {
  process.exitCode = status
  // Exiting at once could cut off what is written to a pipe.
  await new Promise((flushed) => stream.write(text, flushed))
  process.exit(status)
}

/** Loads, or ends the process: with help and 0 for `--help`, the issues and 2 for bad usage, or the issues and 1. */
export async function loadOrExit<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: LoadOptions<S, Defaults, D, A>): Promise<Config<ValuesOf<S, Defaults>, D, A>> {
  const flags = options.providers?.find((provider): provider is CliProvider => 'wantsHelp' in provider)
  if (flags?.wantsHelp()) return exit(process.stdout, flags.help(options), 0)
  try {
    return await loadConfig(options)
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    const usage = error.issues.some(({ code }) => USAGE_CODES.includes(code))
    const text = error.message.replace(/.*/, (heading) => painter(process.stderr)('red', heading))
    return exit(process.stderr, `${text}\n${usage ? 'Run with --help to see what it takes.\n' : ''}`, usage ? 2 : 1)
  }
}
