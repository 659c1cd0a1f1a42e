import { bindDeclaredNames } from '../binding/bind-declared-names.js'
import { bindKeys } from '../binding/bind-keys.js'
import { Kernel } from '../kernel/kernel.js'
import type { Steps } from '../kernel/snapshot.js'
import { startSync } from '../kernel/sync.js'
import { omitEmptySecrets } from '../resolve/empty-secrets.js'
import { resolveHolding } from '../resolve/restart.js'
import type { Rules } from '../resolve/rules.js'
import { Scrubber } from '../secrecy/exit.js'
import { markShared } from '../secrecy/shared.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import { LoadedConfig } from './config.js'
import type { Config } from './config-types.js'
import { firstInputs } from './inputs.js'
import type { ConfigOptions } from './options.js'
import type { Declared } from './path-types.js'

const STEPS: Steps<Rules> = {
  bindKeys,
  bindNames: bindDeclaredNames,
  omitUnset: omitEmptySecrets,
  mark: markShared,
  resolve: resolveHolding,
}

/** The type of the values: the schema's output, or what the defaults declare. */
export type ValuesOf<S, Defaults> = S extends StandardSchema
  ? NonNullable<S['~standard']['types']>['output']
  : Declared<Defaults>

/** `ConfigOptions`, with the schema and the defaults kept for inference. */
export type LoadOptions<S, Defaults, D extends string, A> = Omit<
  ConfigOptions<NoInfer<ValuesOf<S, Defaults>>, D, A>,
  'schema' | 'defaults'
> & {
  /** Any Standard Schema, which declares the keys and validates the values. */
  readonly schema?: S
  /** Nested values that every provider overrides, which also declare the types if there is no schema. */
  readonly defaults?: Defaults
}

/** Loads every provider, concurrently, into one validated configuration. */
export async function loadConfig<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: LoadOptions<S, Defaults, D, A> = {}): Promise<Config<ValuesOf<S, Defaults>, D, A>> {
  const inputs = firstInputs(options as ConfigOptions)
  const kernel = new Kernel(STEPS, options, new Scrubber())
  await kernel.start(inputs)
  return new LoadedConfig(kernel) as never
}

/** Loads a configuration synchronously, and throws if a provider or the validation is asynchronous. */
export function loadConfigSync<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: LoadOptions<S, Defaults, D, A> = {}): Config<ValuesOf<S, Defaults>, D, A> {
  const inputs = firstInputs(options as ConfigOptions)
  const kernel = new Kernel(STEPS, options, new Scrubber())
  startSync(kernel, inputs)
  return new LoadedConfig(kernel) as never
}
