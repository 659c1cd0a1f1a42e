import { type Provider, variablesIn } from '@varve/core'
import { type ConfigNode, fail, fromPlain, isPlainObject, type Limits } from '@varve/tree'
import { fileProvider } from './full/provider.js'
import { guarded } from './module/failure.js'
import { isEsModule, runScript, scriptSource } from './module/run.js'
import { type Location, locate } from './source/location.js'
import { oneFilePlan } from './source/one-file.js'
import { parseBytes } from './source/parse.js'
import type { Plan, SourceOptions } from './source/provider.js'

/** The options of `moduleFile`. */
export type ModuleFileOptions = Pick<SourceOptions, 'name' | 'optional' | 'poll'>

function readModule(text: string, location: Location, limits: Limits): ConfigNode {
  const exports = runScript(text, location)
  const source = scriptSource(location)
  return guarded(source, () => {
    const values = isEsModule(exports) ? exports.default : exports
    if (isPlainObject(values)) return fromPlain(values, source, limits)
    // Nothing else will wait for it, and its rejection would end the process.
    if (values instanceof Promise) values.catch(() => {})
    const reason = 'expected a plain object as the default export or as module.exports'
    return fail('root_not_map', reason, '', { provider: '', source: location.shown })
  })
}

/** Runs a JavaScript or TypeScript file, synchronously, and reads its default export or `module.exports`. */
export function moduleFile(path: string | URL, options: ModuleFileOptions = {}): Provider {
  const location = locate(path)
  const plan: Plan = {
    ...oneFilePlan('module', location),
    parse: ({ bytes }, context) =>
      parseBytes(bytes, location.shown, { warn: context.warn }, (text) =>
        variablesIn(context).within(() => readModule(text, location, context.limits)),
      ),
    spell: (key) => `${key.join('.')} in ${location.shown}`,
  }
  return fileProvider(plan, options)
}
