// The project as an editor may load it: with nothing written, and unless the user allows it, from local files alone.
import { type ConfigOptions, type LoadContext, type Provider, wrapProvider } from '@varve/core'
import { ConfigError } from '@varve/tree'
import { withImportHooks } from '../importing.js'
import { innermost, planOf } from '../plan.js'
import type { Project } from '../project.js'
import { rememberingShapes } from '../shapes.js'
import { type Desk, READER } from './desk.js'
import { lacksKey } from './missing-key.js'

/** The mark of a source that reads only the process's own state. */
const IN_PROCESS = Symbol.for('varve.inProcess')
/** The default names of the other sources that do. */
const IN_PROCESS_NAMES = /^(cli|memory|text)$/

function isLocal(provider: Provider): boolean {
  const { name, unnamed } = innermost(provider)
  return planOf(provider) !== undefined || IN_PROCESS in provider || (unnamed === true && IN_PROCESS_NAMES.test(name))
}

function hasUnreadFile(provider: Provider, { unread }: Desk): boolean {
  const files = unread.size > 0 ? planOf(provider)?.watched().files : undefined
  return files?.some((path) => unread.has(path)) ?? false
}

export interface Guarded extends Project {
  /** The options that the definition last gave, for each profile in which it did not throw. */
  readonly given: ReadonlyMap<string | undefined, ConfigOptions>
  /** The profiles in which a source was skipped. */
  readonly partial: ReadonlySet<string | undefined>
}

export function guarded(project: Project, desk: Desk): Guarded {
  const given = new Map<string | undefined, ConfigOptions>()
  const partial = new Set<string | undefined>()

  const guard = (provider: Provider, profile: string | undefined): Provider => {
    const skip = (): Record<string, never> => {
      partial.add(profile)
      return {}
    }
    // A skipped provider stays in the list, since lint checks which providers come between two files.
    if (!desk.remote && !isLocal(provider)) return wrapProvider(provider, { load: skip, close() {} })
    const source = withImportHooks(provider, { found: (...given) => desk.noteImport(...given) })
    return wrapProvider(provider, {
      async load(context) {
        const warn: LoadContext['warn'] = (issue) => {
          if (typeof issue !== 'string' && lacksKey([issue])) skip()
          else context.warn(issue)
        }
        // A provider that the definition keeps may have cached an earlier text.
        if (planOf(provider)) (provider as { invalidate?(): void }).invalidate?.()
        try {
          // Nothing is applied, so a store writes no cache file.
          return await source.load({ ...context, warn, onApplied() {}, ...{ [READER]: { profile, provider } } })
        } catch (error) {
          if (error instanceof ConfigError && lacksKey(error.issues)) return skip()
          throw error
        } finally {
          if (hasUnreadFile(provider, desk)) skip()
        }
      },
    })
  }

  return {
    ...project,
    given,
    partial,
    async options({ profile } = {}) {
      const options = rememberingShapes(await project.options({ profile }))
      given.set(profile, options)
      return { ...options, providers: options.providers?.map((provider) => guard(provider, profile)) }
    },
  }
}
