import { existsSync, realpathSync } from 'node:fs'
import { basename, parse, relative } from 'node:path'
import { fail } from '@varve/tree'
import type { Environment, Plugin } from 'vite'
import type { Session } from './session.js'

/** Vitest's imitations of a browser are clients too, but their modules run in Node. */
function isForBrowsers({ mode, config }: Environment): boolean {
  return config.consumer === 'client' && (mode === 'build' || !config.dev.moduleRunnerTransform)
}

/** Refuses an import of the definition in code for browsers. */
export function definitionGuard(session: Session): Plugin {
  const check = ({ config }: Environment, id: string, importer?: string): void => {
    const { definition } = session.target(config)
    const path = id.replace(/\?.*/, '')
    if (basename(path) !== basename(definition) || !existsSync(path)) return
    if (realpathSync(path) !== realpathSync(definition)) return
    const reason = `${basename(definition)} cannot go to a browser; use "import type" for it, and publicValues from varve/web for its values`
    fail('invalid_option', reason, '', { provider: '', source: relative(config.root, importer ?? path) })
  }
  return {
    name: 'varve:definition',
    enforce: 'pre',
    sharedDuringBuild: true,
    // Only this hook knows the importer.
    async resolveId(source, importer, options) {
      const { environment } = this
      if (environment.mode === 'scan' || !isForBrowsers(environment)) return
      if (!source.includes(parse(session.target(environment.config).definition).name)) return
      const resolved = await this.resolve(source, importer, options)
      if (resolved) check(environment, resolved.id, importer)
    },
    // An import by another name, such as a package's, ends here.
    load(id) {
      if (isForBrowsers(this.environment)) check(this.environment, id)
    },
  }
}
