import type { Plugin } from 'vite'
import { ENTRIES } from './entries.js'
import { checkOptions } from './options.js'
import { definitionGuard } from './vite/guard.js'
import { leakCheck } from './vite/leaks.js'
import { publicModule } from './vite/module.js'
import { MODULE } from './vite/names.js'
import { deploymentScript } from './vite/script.js'
import { Session } from './vite/session.js'

/** Options of the Vite plugin. */
export interface VarveOptions {
  /** The definition's path, from Vite's root. By default it is the nearest one, in or above the root. */
  readonly definition?: string | undefined
  /** The profile to load. By default it is the definition's, or Vite's mode if that is a profile, or the first. */
  readonly profile?: string | undefined
  /** A file in the output folder, such as `config.js`, that holds the values in place of the chunks. */
  readonly script?: string | undefined
}

/** Gives `publicValues` its values in a Vite application, and fails a build that would send a secret to browsers. */
export function varve(options: VarveOptions = {}): Plugin[] {
  checkOptions(options, ['definition', 'profile', 'script'])
  const { script } = options
  const session = new Session(options)
  const hasScript = script !== undefined
  const setup: Plugin = {
    name: 'varve',
    config: () => ({
      // Vite leaves a package out of a server's bundle before it asks any plugin, unless the name is an alias.
      resolve: { alias: ENTRIES.map((name) => ({ find: new RegExp(`^${name}$`), replacement: MODULE })) },
      worker: { plugins: () => [publicModule(session, { hasScript, isWorker: true }), definitionGuard(session)] },
    }),
    configEnvironment: () => ({ optimizeDeps: { exclude: [...ENTRIES] } }),
  }
  return [
    setup,
    session.plugin(),
    publicModule(session, { hasScript, isWorker: false }),
    definitionGuard(session),
    ...(hasScript ? [deploymentScript(session, script)] : []),
    leakCheck(session),
  ]
}
