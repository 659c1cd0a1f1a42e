import { type Provider, variableName } from '@varve/core'
import type { EnvOptions } from './options.js'
import { readVariables } from './read.js'

export type { EnvOptions }

/** Reads environment variables, each time it is loaded. */
export function env(options: EnvOptions = {}): Provider {
  const { name, prefix, bind } = options
  return {
    name: name ?? (prefix ? `env:${prefix}` : 'env'),
    unnamed: !name,
    load: (context) => readVariables(options, context),
    spell: (path) => [bind?.[path.join('.')] ?? variableName(path, options)].flat()[0],
  }
}
