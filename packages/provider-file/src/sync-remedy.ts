import type { Provider } from '@varve/core'

/** The remedy for a source that searches folders. */
export const LIST_FORMATS = 'list the formats to read, as in formats: [yaml, json]'

/** Gives a provider that imports its parser a remedy, which the error of a synchronous load quotes. */
export function withSyncRemedy<P extends Provider>(
  provider: P,
  { format, formats }: { readonly format?: unknown; readonly formats?: unknown },
  remedy: string,
): P {
  const hasParser = typeof format === 'object' || formats !== undefined
  return hasParser ? provider : Object.assign(provider, { [Symbol.for('varve.syncRemedy')]: remedy })
}
