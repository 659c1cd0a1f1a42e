import { referenceOf, toJson } from '@varve/project'
import { type ConfigNode, formatOrigin, type Origin, toPlain } from '@varve/tree'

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

/** Returns whether a reference was read from the file that a variable names, rather than from the variable. */
function isFromFile(node: ConfigNode, name: string, environment: NodeJS.ProcessEnv): boolean {
  return mayHoldFile(node, name) && environment[name] !== referenceOf(node)
}

/** Remembers the variables that providers give, since an origin in a `.env` file does not have the entry's name. */
export class Entries {
  readonly #byPlace = new Map<string, Entry>()
  readonly #resolved = new Map<string, { reference: string; text: string }>()
  readonly #environment: NodeJS.ProcessEnv

  /** `layers` are lowest first. `environment` has the real variables and the populated ones. */
  constructor(layers: readonly ConfigNode[], environment: NodeJS.ProcessEnv) {
    this.#environment = environment
    for (const layer of layers) layer.walk((node) => this.#note(node))
  }

  at(origin: Origin | undefined): Entry | undefined {
    return origin && this.#byPlace.get(placeOf(origin))
  }

  /** The secret, if a variable's text is a reference that a provider has resolved, and otherwise that text. */
  resolved(name: string, text: string): string {
    const found = this.#resolved.get(name)
    return found?.reference === text ? found.text : text
  }

  /** The variable whose reference is a part of some text, as after `${NAME}` was expanded. */
  embeddedIn(text: string): string | undefined {
    return [...this.#resolved].find(([, { reference }]) => text.includes(reference))?.[0]
  }

  #note(node: ConfigNode): boolean {
    const name = node.hints?.variable
    if (name === undefined) return true
    const place = placeOf(node.origin)
    const reference = referenceOf(node)
    if (reference !== undefined && !isFromFile(node, name, this.#environment)) {
      const text = node.isLeaf() ? (node.text ?? String(node.value)) : toJson(toPlain(node))
      this.#resolved.set(name, { reference, text })
      this.#byPlace.set(place, { name, text })
      return false
    }
    if (mayHoldFile(node, name)) {
      // Keep the path, which is in the `.env` file's own layer or in the environment.
      const path = node.hints?.relayed ? this.#byPlace.get(place)?.text : undefined
      const text = path ?? this.#environment[name]
      if (text === undefined) this.#byPlace.delete(place)
      else this.#byPlace.set(place, { name, text, namesFile: true })
      return false
    }
    const written = typeof node.value === 'string' ? node.value : node.text
    const text = written && this.resolved(name, written)
    this.#byPlace.set(place, { name, text: written?.includes('${config:') ? undefined : text })
    return false
  }
}
