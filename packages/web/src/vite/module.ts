import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { moduleFor } from '@varve/project'
import { fail } from '@varve/tree'
import type { Plugin } from 'vite'
import { MODULE, RESOLVED_MODULE } from './names.js'
import type { Session } from './session.js'

const NOT_IN_WORKERS =
  'with the script option, a web worker cannot call publicValues, since only pages load the script; send it the values with postMessage'

interface Use {
  readonly hasScript: boolean
  readonly isWorker: boolean
}

/** Puts a module with the values in place of `varve/web`. A build with a script keeps the one that reads the global. */
export function publicModule(session: Session, { hasScript, isWorker }: Use): Plugin {
  return {
    name: 'varve:module',
    enforce: 'pre',
    sharedDuringBuild: true,
    resolveId: {
      filter: { id: new RegExp(`^${MODULE}$`) },
      handler(_, importer = '') {
        if (!hasScript || this.environment.mode !== 'build') return RESOLVED_MODULE
        if (isWorker) fail('invalid_option', NOT_IN_WORKERS, '', { provider: '', source: importer })
        return join(dirname(fileURLToPath(import.meta.url)), 'index.js')
      },
    },
    load: {
      filter: { id: new RegExp(`${MODULE}$`) },
      async handler(id) {
        if (id !== RESOLVED_MODULE) return undefined
        const { mode, config } = this.environment
        const built = config.consumer === 'client' ? 'browser' : 'server'
        return moduleFor(await session.values(this), mode === 'build' ? built : 'development')
      },
    },
  }
}
