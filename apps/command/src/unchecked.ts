import { type ConfigOptions, describeKeys } from '@varve/core'

/** Changes to the options that take the validation out. What the schema says is secret stays secret. */
export function withoutChecks(options: ConfigOptions): ConfigOptions {
  const declared = describeKeys(options).filter(({ secret }) => secret)
  return {
    schema: undefined,
    validate: undefined,
    secrets: [...(options.secrets ?? []), ...declared.map(({ path }) => path.join(options.delimiter ?? '.'))],
  }
}
