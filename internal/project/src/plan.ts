// What a file source says about itself, through any wrappers around it.
import type { Provider } from '@varve/core'

const PLAN = Symbol.for('varve.plan')
const INNERMOST = Symbol.for('varve.innermost')

interface Plan {
  /** The source's default name, such as `file:app.yaml`. */
  readonly name: string
  /** Only a source that can follow an `$import` has it. */
  readonly parseImport?: unknown
  watched(): { readonly files: readonly string[]; readonly folders: readonly string[] }
}

/** Undefined for a provider that reads no files. */
export function planOf(provider: Provider): Plan | undefined {
  return (provider as { [PLAN]?: Plan })[PLAN]
}

/** The kind of a file source, such as `file`, `dotenv` or `secrets`, whatever name it was given. */
export function sourceKindOf(provider: Provider): string | undefined {
  return planOf(provider)?.name.split(':')[0]
}

export function isSecretsDir(provider: Provider): boolean {
  return sourceKindOf(provider) === 'secrets'
}

/** The provider inside all the wrappers. */
export function innermost(provider: Provider): Provider {
  return (provider as { [INNERMOST]?: Provider })[INNERMOST] ?? provider
}
