import { type Provider, variableName } from '@varve/core'
import { fail } from '@varve/tree'
import type { EnvOptions } from './options.js'
import { readVariables } from './read.js'

export type { EnvOptions }

/** Reads environment variables, and the entries of any `dotenvFiles` listed before it, afresh on each load. */
export function env(options: EnvOptions<object> = {}): Provider {
  const { name, prefix, bind, read } = options
  if (read !== undefined && read !== 'bound' && read !== 'known')
    fail('invalid_option', "expected read to be 'bound' or 'known'")
  let delimiter = '.'
  return {
    // It lets the language server load this source, whatever its name, while remote sources are skipped.
    ...{ [Symbol.for('varve.inProcess')]: true },
    name: name ?? (prefix ? `env:${prefix}` : 'env'),
    unnamed: !name,
    load(context) {
      delimiter = context.delimiter ?? delimiter
      return readVariables(options, context)
    },
    spell(path) {
      const key = path.join(delimiter)
      const bound = bind && Object.hasOwn(bind, key) ? bind[key] : undefined
      if (bound) return [bound].flat()[0]
      return read === 'bound' ? undefined : variableName(path, options)
    },
  }
}
