import type { ConfigNode, Issue } from '@varve/tree'

/** One problem that a Standard Schema found. */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string
  /** The keys that lead to the value, if it is not the root. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined
}

/** What a Standard Schema's `validate` returns. */
export type SchemaResult<T> =
  | {
      /** The schema's output. */
      readonly value: T
      /** Undefined, since the input is valid. */
      readonly issues?: undefined
    }
  | {
      /** Why the input is invalid. */
      readonly issues: readonly SchemaIssue[]
    }

/** The part of Standard Schema and Standard JSON Schema that Varve uses. */
export interface StandardSchema<T = unknown> {
  /** The properties that the standard defines. */
  readonly '~standard': {
    /** The version of the standard. */
    readonly version: 1
    /** The name of the schema's library. */
    readonly vendor: string
    /** Validates a value, and returns the output or the issues. */
    readonly validate: (
      value: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
    ) => SchemaResult<T> | Promise<SchemaResult<T>>
    /** Converts the schema to JSON Schema, from which Varve reads the declared keys and types. */
    readonly jsonSchema?: {
      /** Returns the JSON Schema of the input. */
      readonly input: (options: {
        readonly target: string
        readonly libraryOptions?: Record<string, unknown> | undefined
      }) => Record<string, unknown>
    }
    /** The input and output types, for inference only. */
    readonly types?: { readonly input: unknown; readonly output: T } | undefined
  }
}

/** What Varve passes to `validate` as `libraryOptions.varve`, for a schema that needs origins or has warnings. */
export interface SchemaContext {
  /** The input, with its origins. */
  readonly tree: ConfigNode
  /** The separator in string paths. */
  readonly delimiter: string
  /** The working folder when the configuration was first loaded. */
  readonly cwd?: string
  /** Adds a warning to the configuration. */
  warn(issue: Issue): void
}
