import { loadConfigSync, memory } from '@varve/core'
import { cli } from '@varve/provider-cli'
import { env } from '@varve/provider-env'

/** Loads `data`, then variables with the prefix APP, then the flags in `argv`. */
export function load(schema, { data = {}, argv = [], options, ...variables } = {}) {
  const prefixed = Object.fromEntries(Object.entries(variables).map(([name, text]) => [`APP_${name}`, text]))
  const providers = [memory(data), env({ prefix: 'APP', env: prefixed }), cli({ argv })]
  return loadConfigSync({ schema, providers, onWarning() {}, ...options })
}

/** The values and the warnings of a load, or the messages of its failure. */
export function outcome(schema, given) {
  try {
    const { values, warnings } = load(schema, given)
    return warnings.length > 0
      ? { values, warnings: warnings.map(({ code, path }) => `${code} ${path ?? ''}`.trim()) }
      : { values }
  } catch (error) {
    if (error.name !== 'ConfigError') throw error
    return { refused: error.issues.map(({ message }) => message) }
  }
}
