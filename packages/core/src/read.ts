// What an application needs to read its configuration once. The code itself stays in the main entry point's file, so that
// a bundle with a plugin in it holds the kernel only once.
import { type Build, type DefinitionSettings, define, type ReadDefinition, unwatched } from './api/definition.js'
import {
  type Frozen,
  type ReadOptions,
  readConfig,
  readConfigSync,
  type StandardSchema,
  type ValuesOf,
} from './index.js'

export {
  ConfigError,
  type Frozen,
  type Issue,
  memory,
  type Provider,
  type ReadDefinition,
  type ReadOptions,
  readConfig,
  readConfigSync,
  type StandardSchema,
  type ValuesOf,
} from './index.js'

/** Declares a configuration once, as a function that is called with the profile for each read. */
export function defineConfig<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
  const P extends string = never,
  const Public extends string = never,
>(
  build: Build<ReadOptions<S, Defaults, D, A>, P>,
  settings: DefinitionSettings<P, Public> = {},
): ReadDefinition<ReadOptions<S, Defaults, D, A>, Frozen<ValuesOf<S, Defaults>>, Public> {
  const definition = define(build, settings)
  return {
    ...definition,
    read: async (context) => readConfig(unwatched(definition.options(context))),
    readSync: (context) => readConfigSync(unwatched(definition.options(context))),
  }
}
