import type { Issue } from '@varve/tree'
import { emptyUsage, isOutdated, reuse, SCOPE, type Scope, scopeOf } from '../environment/scope.js'
import type { LoadContext } from '../kernel/provider.js'

/** All that one load did with its context, kept so that a later load can reuse its layer. */
export class Recording {
  /** The context to give to the provider. */
  readonly context: LoadContext
  readonly #warnings: (Issue | string)[] = []
  /** The callbacks that have not run yet. */
  readonly #onApplied = new Set<() => void>()
  readonly #scope: Scope

  constructor(context: LoadContext) {
    this.#scope = { below: scopeOf(context)?.below ?? [], usage: emptyUsage() }
    const own: Pick<LoadContext, 'warn' | 'onApplied'> = {
      warn: (issue) => this.#warnings.push(issue),
      onApplied: (callback) => this.#onApplied.add(callback),
    }
    this.context = { ...context, ...own, ...{ [SCOPE]: this.#scope } }
  }

  /** Returns whether the provider read other `.env` entries than a load with this context would. */
  isOutdatedFor(context: LoadContext): boolean {
    const scope = scopeOf(context)
    return scope !== undefined && isOutdated({ below: scope.below, usage: this.#scope.usage })
  }

  replay(context: LoadContext): void {
    for (const warning of this.#warnings) context.warn(warning)
    for (const callback of this.#onApplied) context.onApplied(() => this.#onApplied.delete(callback) && callback())
    const scope = scopeOf(context)
    if (scope) reuse(this.#scope.usage, scope.usage)
  }
}
