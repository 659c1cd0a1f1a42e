import type { Provider } from './provider.js'

/** The key under which a wrapper has the provider that it wraps, at any depth. */
export const INNERMOST: unique symbol = Symbol.for('varve.innermost')

export function innermost(provider: Provider): Provider {
  return (provider as { [INNERMOST]?: Provider })[INNERMOST] ?? provider
}
