import type { ViteDevServer } from 'vite'
import type { Target } from '../loading/messages.js'
import { LiveValues } from './live.js'
import { RESOLVED_MODULE } from './names.js'

/** Follows the configuration for a development server. Pages reload after an edit, or show what is wrong with it. */
export function followInPages({ config, environments, ws }: ViteDevServer, target: Target): LiveValues {
  const showError = (): void => {
    // With no `loc` or `frame`, since the lines around a mistake may hold a secret.
    if (live.error) ws.send({ type: 'error', err: { message: live.error.message, stack: '', plugin: 'varve' } })
  }
  const live: LiveValues = new LiveValues(target, (isFirst) => {
    if (live.error) config.logger.error(`[varve] ${live.error.message}`)
    if (!isFirst) {
      for (const { moduleGraph, hot } of Object.values(environments)) {
        const module = moduleGraph.getModuleById(RESOLVED_MODULE)
        if (module) moduleGraph.invalidateModule(module)
        if (!live.error) hot.send({ type: 'full-reload' })
      }
    }
    showError()
  })
  ws.on('connection', showError)
  return live
}
