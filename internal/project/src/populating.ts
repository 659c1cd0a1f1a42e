import type { ConfigOptions } from '@varve/core'

/** The key by which core takes a callback in place of changing `process.env`. */
const INSTEAD = Symbol.for('varve.insteadOfPopulating')

/** Options with which a load leaves `process.env` alone, and calls `receive` with what it would have populated. */
export function insteadOfPopulating(receive: (variables: Record<string, string>) => void = () => {}): ConfigOptions {
  return { [INSTEAD]: receive } as ConfigOptions
}
