import { basename } from 'node:path'
import { loadConfigSync } from '@varve/core'
import { dotenvFiles } from '@varve/provider-file/dotenv'
import { scratch } from '../support/helpers.js'

/** Loads `dotenvFiles` with this `.env`, and above it the providers that `later` makes for the real variables. */
export function withDotenv(text, later, { real = {}, files = {}, dotenv, ...options } = {}) {
  const at = scratch({ '.env': text, ...files })
  const providers = [dotenvFiles({ dir: at(), env: real, ...dotenv }), ...later(real, at)]
  return { at, real, config: loadConfigSync({ providers, onWarning() {}, ...options }) }
}

export const warned = (config) => config.warnings.map(({ code }) => code)

export function placeOf(config, key) {
  const { source, range } = config.explain(key).origin
  return range ? `${basename(source)}:${range.start.line}` : source
}
