import { type Config, type ConfigOptions, loadConfig, type Provider, type StandardSchema } from '@varve/core'
import type { CliProvider } from '@varve/provider-cli'
import { diagnose } from './output.js'
import { fileOptionsOf, providerFor, type Source, schemaIn, sourcesOf } from './sources.js'

/** What a command works with. */
export interface Session {
  readonly flags: CliProvider
  readonly json: boolean
  readonly reveal: boolean
  readonly sources: readonly Source[]
  readonly schema: StandardSchema | undefined
  /** New providers for the sources; those in `optional` need not exist. */
  providers(optional?: readonly Source[]): Promise<Provider[]>
  load(options?: ConfigOptions): Promise<Config<Record<string, unknown>>>
}

export async function openSession(flags: CliProvider): Promise<Session> {
  const sources = sourcesOf(flags)
  const schema = await schemaIn(flags.option('schema'))
  const providers = (optional: readonly Source[] = []): Promise<Provider[]> =>
    Promise.all(
      sources.map((source) => providerFor(source, { ...fileOptionsOf(flags), optional: optional.includes(source) })),
    )
  return {
    flags,
    json: !!flags.option('json'),
    reveal: !!flags.option('reveal'),
    sources,
    schema,
    providers,
    load: async (options) =>
      loadConfig({
        schema,
        providers: options?.providers ?? (await providers()),
        // As in JSON Schema itself, other keys are allowed unless the document forbids them.
        unknownKeys: 'allow',
        onWarning: (warning) => diagnose('warning', warning),
        ...(options as object),
      }) as Promise<Config<Record<string, unknown>>>,
  }
}
