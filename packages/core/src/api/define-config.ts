import type { StandardSchema } from '../shape/standard-schema.js'
import type { Config } from './config-types.js'
import {
  type DefinitionContext,
  type DefinitionSettings,
  define,
  type ReadDefinition,
  unwatched,
} from './definition.js'
import { loadConfig, loadConfigSync } from './load-config.js'
import type { LoadOptions, ValuesOf } from './options.js'
import type { Frozen } from './path-types.js'
import { readConfig, readConfigSync } from './read-config.js'

/** How an application is configured, for the application itself and for the `varve` command. */
export interface Definition<Options = object, Loaded = Config> {
  /** The allowed profiles, or an empty list if none were declared. */
  readonly profiles: readonly string[]
  /** Returns the options for `loadConfig`, built anew for each call. */
  options(context?: DefinitionContext): Options
  /** Loads the configuration with `loadConfig`. */
  load(context?: DefinitionContext): Promise<Loaded>
  /** Loads the configuration with `loadConfigSync`. */
  loadSync(context?: DefinitionContext): Loaded
}

/** Declares a configuration once, as a function that is called with the profile for each load. */
export function defineConfig<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
  const P extends string = never,
  const Public extends string = never,
>(
  build: (context: {
    /** The profile that is being loaded. */
    readonly profile: [P] extends [never] ? string | undefined : P
  }) => LoadOptions<S, Defaults, D, A>,
  settings: DefinitionSettings<P, Public> = {},
): Definition<LoadOptions<S, Defaults, D, A>, Config<ValuesOf<S, Defaults>, D, A>> &
  ReadDefinition<LoadOptions<S, Defaults, D, A>, Frozen<ValuesOf<S, Defaults>>, Public> {
  const definition = define(build, settings)
  return {
    ...definition,
    read: async (context) => readConfig(unwatched(definition.options(context))),
    readSync: (context) => readConfigSync(unwatched(definition.options(context))),
    load: async (context) => loadConfig(definition.options(context)),
    loadSync: (context) => loadConfigSync(definition.options(context)),
  }
}
