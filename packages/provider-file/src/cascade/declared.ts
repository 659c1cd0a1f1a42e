import { type LoadContext, matchName, shapeAt, type ValueType, type VariableNames, variablePath } from '@varve/core'
import type { KeyPath } from '@varve/tree'

/** What the configuration declares about variables, by their names. */
export class Declared {
  readonly #names: VariableNames
  readonly #context: LoadContext

  constructor(names: VariableNames, context: LoadContext) {
    this.#names = names
    this.#context = context
  }

  /** Returns whether empty text is a value for this name, as it is unless another type is declared. */
  takesEmpty(name: string): boolean {
    const types = this.#types(name)
    return types.length === 0 || types.includes('string')
  }

  /** Returns whether empty text counts as unset for this name: by its type or, under `strict`, as a declared secret. */
  isUnsetIfEmpty(name: string): boolean {
    if (!this.takesEmpty(name)) return true
    return this.#context.strict === true && this.#types(name).length > 0 && this.isSecret(name, '')
  }

  isMap(name: string): boolean {
    return this.#types(name).includes('object')
  }

  isSecret(name: string, text: string): boolean {
    const paths = this.#paths(name)
    // Lower layers are not known here, and in one of them `DB_PIN` may find `db.pin`.
    const nested = paths.filter((path) => !shapeAt(this.#context.shape, path)).map((path) => path.join('_').split('_'))
    return [...paths, ...nested].some((path) => this.#context.isSecret?.(path, text))
  }

  #paths(name: string): readonly KeyPath[] {
    const path = variablePath(name, this.#names)
    return path ? matchName(path, this.#context.shape).paths : []
  }

  #types(name: string): ValueType[] {
    return this.#paths(name).flatMap((path) => shapeAt(this.#context.shape, path)?.types ?? [])
  }
}
