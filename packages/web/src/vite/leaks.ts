import type { Plugin } from 'vite'
import { BuildScan } from './build-scan.js'
import type { Session } from './session.js'

/** Plain `KEY` and `TOKEN` are left out, since such names are often meant for pages. */
const NEVER_PUBLIC = /_(SECRET|PASSWORD|(SECRET|PRIVATE|ACCESS)_KEY)$/i

function hooksFor(session: Session): Plugin {
  let scan: BuildScan | undefined
  return {
    name: 'varve:leaks',
    buildStart() {
      scan = new BuildScan(session, this.environment)
      const exposed = Object.keys(this.environment.config.env).filter((name) => NEVER_PUBLIC.test(name))
      const warningFor = (name: string) => ({
        message: `Vite gives ${name} to any page that reads it; rename it if it is a secret`,
      })
      session.warn(this.environment, exposed.map(warningFor))
    },
    renderStart: {
      order: 'pre',
      handler(output) {
        if (this.environment.config.build.write) scan?.folder(output)
      },
    },
    generateBundle: {
      order: 'post',
      async handler(_, bundle, isWritten) {
        if (!isWritten) await scan?.inMemory(bundle)
      },
    },
    // Only the folder has the copied files, and what the last plugins emit.
    writeBundle: { order: 'post', sequential: true, handler: (output, bundle) => scan?.onDisk(output, bundle) },
    closeBundle: {
      order: 'post',
      sequential: true,
      async handler() {
        const { config, logger } = this.environment
        await scan?.addedLater().catch((error: Error) => {
          // Vite's watcher does not wait for this hook, so an error would end its process.
          if (!config.build.watch) throw error
          logger.error(`[varve] ${error.message}`)
        })
      },
    },
  }
}

/** Fails a build for browsers that holds one of the configuration's secrets. */
export function leakCheck(session: Session): Plugin {
  return {
    name: 'varve:scan',
    apply: 'build',
    enforce: 'post',
    sharedDuringBuild: true,
    applyToEnvironment: ({ config }) => config.consumer === 'client' && hooksFor(session),
  }
}
