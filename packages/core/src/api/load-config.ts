import { LiveKernel } from '../kernel/live-kernel.js'
import type { Steps } from '../kernel/snapshot.js'
import { resolveHolding } from '../resolve/restart.js'
import type { Rules } from '../resolve/rules.js'
import { Scrubber } from '../secrecy/exit.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import { LoadedConfig } from './config.js'
import type { Config } from './config-types.js'
import { firstInputs } from './inputs.js'
import type { ConfigOptions, LoadOptions, ValuesOf } from './options.js'
import { STEPS } from './steps.js'

/** The usual steps, but keys that need a restart keep their first values. */
function holdingSteps(): Steps<Rules> {
  return { ...STEPS, resolve: resolveHolding }
}

/** Loads every provider, concurrently, into one validated configuration. */
export async function loadConfig<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: LoadOptions<S, Defaults, D, A> = {}): Promise<Config<ValuesOf<S, Defaults>, D, A>> {
  const inputs = firstInputs(options as ConfigOptions)
  const kernel = new LiveKernel(holdingSteps(), options, new Scrubber())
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
  const kernel = new LiveKernel(holdingSteps(), options, new Scrubber())
  kernel.startSync(inputs)
  return new LoadedConfig(kernel) as never
}
