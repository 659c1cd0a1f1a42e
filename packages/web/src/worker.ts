// Runs a definition for a plugin. A process of its own can have the definition's folder as its working folder, keeps the
// definition out of the bundler's process, and imports its modules anew after an edit.
import { watchFile } from 'node:fs'
import { basename } from 'node:path'
import { ConfigError, type ConfigOptions, wrapProvider } from '@varve/core'
import { modulesOf, openProject, startWorker } from '@varve/project'
import type { Reply, Request } from './loading/messages.js'
import { chooseProfile } from './loading/profile.js'
import { TASKS, type TaskName } from './loading/tasks.js'

const POLL_MS = 200

const { launch, send } = startWorker<Request>()
const reply: (message: Reply<unknown>) => void = send
const changed = (): void => reply('changed')

/** The providers stay open after the load, so that they are watched even if it fails. */
function watchSources(options: ConfigOptions): ConfigOptions {
  const providers = options.providers?.map((provider) => {
    provider.watch?.({ changed, failed() {} })
    return wrapProvider(provider, { close() {} })
  })
  return { ...options, providers }
}

async function serve(request: Request): Promise<void> {
  const { definition, task, watch } = request
  if (watch) {
    for (const path of new Set([definition, ...modulesOf(definition).keys()]))
      watchFile(path, { interval: POLL_MS }, changed)
  }
  try {
    const project = await openProject(basename(definition))
    const watching = watch ? watchSources : (options: ConfigOptions) => options
    reply({ result: await TASKS[task as TaskName]({ project, ...chooseProfile(project, request), watching }) })
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    reply({ issues: error.issues })
  }
}

process.on('disconnect', () => process.exit())
serve(launch)
