import { type ConfigNode, formatOrigin, type Origin } from '@varve/tree'

/** A variable or a `.env` entry, as its source gave it. */
interface Entry {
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

  record(layer: ConfigNode): void {
    layer.walk((node) => this.#note(node))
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
