import type { Layer } from '../kernel/provider.js'

type Loading = Layer | Promise<Layer>

/** Hands on the layer or the failure of a load, and stays synchronous if the load is. */
export function onOutcome(
  load: () => Loading,
  loaded: (layer: Layer) => Layer,
  failed: (error: unknown) => Layer,
): Loading {
  let result: Loading
  try {
    result = load()
  } catch (error) {
    return failed(error)
  }
  const isPending = typeof (result as Partial<Promise<Layer>> | undefined)?.then === 'function'
  return isPending ? Promise.resolve(result).then(loaded, failed) : loaded(result as Layer)
}
