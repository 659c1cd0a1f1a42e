// Runs a definition for a plugin. A process of its own can have the definition's folder as its working folder, keeps the
// definition out of the bundler's process, and imports its modules anew after an edit.
import { watchFile } from 'node:fs'
import { basename } from 'node:path'
import { ConfigError, type ConfigOptions, wrapProvider } from '@varve/core'
import { modulesOf, openProject, profileFor, startWorker } from '@varve/project'
import { createIssue } from '@varve/tree'
import type { Reply, Request } from './loading/messages.js'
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

async function serve({ definition, profile, mode, task, watch }: Request): Promise<void> {
  if (watch) {
    for (const path of new Set([definition, ...modulesOf(definition).keys()]))
      watchFile(path, { interval: POLL_MS }, changed)
  }
  try {
    const project = await openProject(basename(definition))
    const watching = watch ? watchSources : (options: ConfigOptions) => options
    const chosen = profileFor(project, profile, mode)
    const isAssumed = project.profiles.length > 1 && !profile && !project.ownProfile && chosen !== mode
    const reason = `no profile is named ${mode}, so these are the values of ${chosen}; give the plugin or the definition a profile`
    const warnings = isAssumed ? [createIssue('profile_assumed', reason)] : []
    reply({ result: await TASKS[task as TaskName]({ project, profile: chosen, warnings, watching }) })
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    reply({ issues: error.issues })
  }
}

process.on('disconnect', () => process.exit())
serve(launch)
