import type { StandardSchema } from '../shape/standard-schema.js'
import { State } from './config.js'
import type { Config } from './config-types.js'
import type { ConfigOptions } from './options.js'
import type { Declared } from './path-types.js'

/** The type of the values: the schema's output, or what the defaults declare. */
export type ValuesOf<S, Defaults> = S extends StandardSchema
  ? NonNullable<S['~standard']['types']>['output']
  : Declared<Defaults>

/** `ConfigOptions`, with the schema and the defaults kept for inference. */
export type LoadOptions<S, Defaults, D extends string, A> = Omit<
  ConfigOptions<NoInfer<ValuesOf<S, Defaults>>, D, A>,
  'schema' | 'defaults'
> & { readonly schema?: S; readonly defaults?: Defaults }

/** Loads every provider, concurrently, into one validated configuration. */
export async function loadConfig<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: LoadOptions<S, Defaults, D, A> = {}): Promise<Config<ValuesOf<S, Defaults>, D, A>> {
  return State.start(options as ConfigOptions) as never
}

/** Loads without waiting; a provider that is asynchronous is an error. */
export function loadConfigSync<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: LoadOptions<S, Defaults, D, A> = {}): Config<ValuesOf<S, Defaults>, D, A> {
  return State.start(options as ConfigOptions, true) as never
}
