import { type ConfigNode, formatOrigin, type Origin } from '@varve/tree'

/** A variable or a `.env` entry, as its source gave it. */
export interface Entry {
  readonly name: string
  /** Undefined if the value is made only after the merge, from other keys. */
  readonly text: string | undefined
  /** The text is the path of the file that holds the value. */
  readonly namesFile?: boolean
}

function placeOf(origin: Origin): string {
  return formatOrigin({ ...origin, provider: '' })
}

/** Returns whether `env` may have replaced the text of this variable with the content of the file that it names. */
function mayHoldFile({ hints, origin }: ConfigNode, name: string): boolean {
  return /_FILE$/i.test(name) && !!hints?.secret && (!!hints.relayed || origin.source === name)
}

/** Remembers the variables that providers give, since an origin in a `.env` file does not have the entry's name. */
export class Entries {
  readonly #byPlace = new Map<string, Entry>()
  readonly #environment: NodeJS.ProcessEnv

  /** `layers` are lowest first. `environment` has the real variables and the populated ones. */
  constructor(layers: readonly ConfigNode[], environment: NodeJS.ProcessEnv) {
    this.#environment = environment
    for (const layer of layers) layer.walk((node) => this.#note(node))
  }

  at(origin: Origin | undefined): Entry | undefined {
    return origin && this.#byPlace.get(placeOf(origin))
  }

  #note(node: ConfigNode): boolean {
    const name = node.hints?.variable
    if (name === undefined) return true
    const place = placeOf(node.origin)
    if (mayHoldFile(node, name)) {
      // Keep the path, which is in the `.env` file's own layer or in the environment.
      const path = node.hints?.relayed ? this.#byPlace.get(place)?.text : undefined
      const text = path ?? this.#environment[name]
      if (text === undefined) this.#byPlace.delete(place)
      else this.#byPlace.set(place, { name, text, namesFile: true })
      return false
    }
    const text = typeof node.value === 'string' ? node.value : node.text
    this.#byPlace.set(place, { name, text: text?.includes('${config:') ? undefined : text })
    return false
  }
}
