import type { ConfigNode, Issue } from '@varve/tree'

/** One complaint of a Standard Schema. */
export interface SchemaIssue {
  readonly message: string
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** What a Standard Schema's `validate` gives. */
export type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly SchemaIssue[] }

/** The part of Standard Schema and Standard JSON Schema that Varve uses. */
export interface StandardSchema<T = unknown> {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly validate: (
      value: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
    ) => SchemaResult<T> | Promise<SchemaResult<T>>
    readonly jsonSchema?: {
      readonly input: (options: {
        readonly target: string
        readonly libraryOptions?: Record<string, unknown> | undefined
      }) => Record<string, unknown>
    }
    readonly types?: { readonly input: unknown; readonly output: T } | undefined
  }
}

/** What the kernel passes to `validate` as `libraryOptions.varve`, for a schema that wants origins or has warnings. */
export interface SchemaContext {
  /** The input, with its origins. */
  readonly tree: ConfigNode
  readonly delimiter: string
  /** The working folder when the configuration was first loaded. */
  readonly cwd?: string
  warn(issue: Issue): void
}
