// What `varve/read` exports.

/** The exports of an entry point that are given: all, or these values and types. */
export interface Selection {
  readonly subpath: string
  readonly values?: readonly string[]
  readonly types?: readonly string[]
}

export const READ_ENTRY: readonly Selection[] = [
  { subpath: 'core/read' },
  { subpath: 'provider-file/read' },
  { subpath: 'provider-env', values: ['env'], types: ['EnvOptions'] },
  { subpath: 'schema', values: ['param', 'parameters'], types: ['Param', 'Values'] },
]
