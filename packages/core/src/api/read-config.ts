import { fail } from '@varve/tree'
import { Kernel } from '../kernel/kernel.js'
import type { Rules } from '../resolve/rules.js'
import { Scrubber } from '../secrecy/exit.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import { firstInputs } from './inputs.js'
import type { ConfigOptions, ReadOptions, ValuesOf } from './options.js'
import type { Frozen } from './path-types.js'
import { STEPS } from './steps.js'

function kernelFor(options: ConfigOptions): Kernel<Rules> {
  if (options.watch) fail('invalid_option', 'readConfig reads once, so it cannot watch; use loadConfig')
  return new Kernel(STEPS, options, new Scrubber())
}

/** Loads every provider once, concurrently, closes them, and returns the validated values. */
export async function readConfig<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: ReadOptions<S, Defaults, D, A> = {}): Promise<Frozen<ValuesOf<S, Defaults>>> {
  const inputs = firstInputs(options as ConfigOptions)
  const kernel = kernelFor(options as ConfigOptions)
  await kernel.start(inputs)
  await kernel.lifecycle.close()
  return kernel.snapshot.values as never
}

/** Reads the values synchronously, and throws if a provider or the validation is asynchronous. */
export function readConfigSync<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
>(options: ReadOptions<S, Defaults, D, A> = {}): Frozen<ValuesOf<S, Defaults>> {
  const inputs = firstInputs(options as ConfigOptions)
  const kernel = kernelFor(options as ConfigOptions)
  kernel.startSync(inputs)
  kernel.lifecycle.close()
  return kernel.snapshot.values as never
}
