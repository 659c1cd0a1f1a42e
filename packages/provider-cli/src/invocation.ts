import { type Declarations, type LoadContext, loadConfigSync } from '@varve/core'
import { fail } from '@varve/tree'
import type { Program } from './flags.js'
import type { Environment } from './layer.js'

/** What a `cli()` was given. */
export interface Invocation {
  readonly program: Program
  readonly argv: readonly string[]
  readonly env: Environment
  /** The provider as it was made, which shows what a program has replaced in its copy. */
  readonly original: { readonly load: unknown; readonly help: unknown }
}

/** A symbol survives `{ ...cli() }`, and asks nothing new of programs that implement `CliProvider`. */
export const INVOCATION: unique symbol = Symbol.for('varve.invocation')

export function invocationOf(provider: object): Invocation | undefined {
  return (provider as { [INVOCATION]?: Invocation })[INVOCATION]
}

/** What a provider would be told about the declared keys. No source is read and nothing is validated. */
export function contextFor(declarations: Declarations): LoadContext {
  let captured: LoadContext | undefined
  const load = (context: LoadContext): never => {
    captured = context
    return fail('bad_usage', 'the load was only begun')
  }
  try {
    const quiet = { watch: false, signal: undefined, onWarning() {}, onError() {} }
    loadConfigSync({ ...(declarations as object), ...quiet, providers: [{ name: 'cli', load }] })
  } catch (error) {
    if (!captured) throw error
  }
  return captured as LoadContext
}
