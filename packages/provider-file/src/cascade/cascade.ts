import { type Variables, variableExpander } from '@varve/core'
import { ConfigError, ConfigNode, type Limits } from '@varve/tree'
import type { Declared } from './declared.js'
import type { DotenvFilesOptions } from './options.js'

/** What a cascade is made from. */
export interface CascadeInputs {
  /** Each file's entries by name, lowest file first. */
  readonly files: readonly ConfigNode[]
  readonly real: Variables
  /** The real variables, and what earlier providers populate. */
  readonly outer: Variables
  /** Whether the entries override real variables. */
  readonly override: boolean
  readonly expand: NonNullable<DotenvFilesOptions['expand']>
  readonly declared: Declared
  readonly limits: Limits
}

export function nameOf(entry: ConfigNode): string {
  return entry.hints?.variable as string
}

/** The files' entries and the real variables as one scope, in which each name has one final value. */
export class Cascade {
  readonly #inputs: CascadeInputs
  readonly #expand: (entry: ConfigNode) => string
  /** What sets each name, highest first. */
  readonly #candidates = new Map<string, readonly ConfigNode[]>()
  /** The real variables that have an entry's name. */
  readonly reals = new ConfigNode()

  constructor(inputs: CascadeInputs) {
    const { files, real, override, expand, limits } = inputs
    this.#inputs = inputs
    this.#expand = expand
      ? variableExpander({ syntax: expand, limits, lookUp: (name, from) => this.#lookUp(name, from) })
      : (entry) => entry.value as string

    for (const entry of files.flatMap((file) => file.children())) this.#add(entry)
    for (const name of this.names()) {
      const variable = real.get(name)
      if (variable?.text === undefined) continue
      variable.value = variable.text
      this.reals.setChild(name, variable.hint({ loose: true, literal: true }))
      if (override) this.#candidates.set(name, [...(this.#candidates.get(name) ?? []), variable])
      else this.#add(variable)
    }
  }

  /** The names that the files set. */
  names(): string[] {
    return [...this.#candidates.keys()]
  }

  isSet(name: string): boolean {
    return this.#candidates.has(name) || this.#inputs.outer.get(name) !== undefined
  }

  /** The entry or real variable that gives one of `names()` its value. */
  winner(name: string): ConfigNode {
    const candidates = this.#candidates.get(name) as readonly ConfigNode[]
    return candidates.find((each) => !this.countsAsUnset(each, this.#expand(each))) ?? (candidates[0] as ConfigNode)
  }

  countsAsUnset(entry: ConfigNode, text: string): boolean {
    return text === '' && this.#inputs.declared.isUnsetIfEmpty(nameOf(entry))
  }

  finalText(name: string): string {
    return this.#expand(this.winner(name))
  }

  /** An entry's text. One that is overridden has no effect, so it stays as written if it cannot be expanded. */
  textOf(entry: ConfigNode): string {
    try {
      return this.#expand(entry)
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      return entry.value as string
    }
  }

  #add(entry: ConfigNode): void {
    const lower = this.#candidates.get(nameOf(entry)) ?? []
    // What overrides an encrypted value is as secret as that.
    if (lower[0]?.hints?.secret) entry.hint({ secret: true })
    this.#candidates.set(nameOf(entry), [entry, ...lower])
  }

  #lookUp(name: string, from: ConfigNode): string | ConfigNode | undefined {
    const { outer, declared } = this.#inputs
    // In `PORT=${PORT:-80}` the name can only mean a variable from outside these files.
    const isOwn = name !== nameOf(from) && this.#candidates.has(name)
    const found = isOwn ? this.winner(name) : outer.get(name)
    const text = found && (isOwn ? this.#expand(found) : found.text)
    if (text === undefined) return undefined
    // Treat it as unset, since its key gets a default in place of the empty text.
    if (text === '' && declared.isUnsetIfEmpty(name)) return undefined
    if (found?.hints?.secret || declared.isSecret(name, text)) from.hint({ secret: true })
    return isOwn ? found : text
  }
}
