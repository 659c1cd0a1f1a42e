import { changeLayers, type Origin, type Provider } from '@varve/core'
import { type ConfigNode, formatOrigin } from '@varve/tree'

/** A variable or a `.env` entry, as its source gave it. */
export interface Entry {
  readonly name: string
  /** Undefined if the value is made only after the merge, from other keys. */
  readonly text: string | undefined
}

function placeOf(origin: Origin): string {
  return formatOrigin({ ...origin, provider: '' })
}

/** Remembers the variables that providers give, since an origin in a `.env` file does not have the entry's name. */
export class Entries {
  readonly #byPlace = new Map<string, Entry>()

  watch(provider: Provider): Provider {
    return changeLayers(provider, (root) => {
      root.walk((node) => this.#note(node))
      return root
    })
  }

  at(origin: Origin | undefined): Entry | undefined {
    return origin && this.#byPlace.get(placeOf(origin))
  }

  #note(node: ConfigNode): boolean {
    const name = node.hints?.variable
    if (name === undefined) return true
    const text = typeof node.value === 'string' ? node.value : node.text
    this.#byPlace.set(placeOf(node.origin), { name, text: text?.includes('${config:') ? undefined : text })
    return false
  }
}
