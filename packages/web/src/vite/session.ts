import type { Issue } from '@varve/core'
import type { PublicData, PublicLoad } from '@varve/project'
import type { Environment, Plugin, ResolvedConfig } from 'vite'
import { ask, locateDefinition } from '../loading/client.js'
import type { Target } from '../loading/messages.js'
import { followInPages } from './development.js'
import type { LiveValues } from './live.js'
import { isModeNamed, type ModeSettings } from './mode.js'
import { Rebuilds } from './rebuilds.js'

type Choice = { readonly definition?: string | undefined; readonly profile?: string | undefined }

/** The part of a hook's `this` that a session uses. */
interface Context {
  readonly environment: Environment
  addWatchFile(path: string): void
}

/** Loads the values once for all the parts of the plugin, and for all of Vite's environments. */
export class Session {
  readonly #choice: Choice
  readonly #warned = new Set<string>()
  /** By environment, since a restart opens the new server before it closes the old one. */
  readonly #served = new WeakMap<Environment, LiveValues>()
  #target: Target | undefined
  #built: Promise<PublicLoad> | undefined
  #rebuilds: Rebuilds | undefined

  constructor(choice: Choice) {
    this.#choice = choice
  }

  /** Which definition to load. It is looked for only when needed, so `vite preview` can do without it. */
  target(config: Pick<ResolvedConfig, 'root'> & ModeSettings): Target {
    const { root, mode } = config
    const { definition, profile } = this.#choice
    this.#target ??= { definition: locateDefinition(root, definition), profile, mode, isModeNamed: isModeNamed(config) }
    return this.#target
  }

  /** The public values. It throws what is wrong with the configuration. */
  async values(context: Context): Promise<PublicData> {
    const { values, warnings } = await this.#load(context)
    this.warn(context.environment, warnings)
    return values
  }

  /** Logs the warnings that have not been logged yet. */
  warn({ logger }: Environment, warnings: readonly Pick<Issue, 'message'>[]): void {
    for (const { message } of warnings) {
      if (!this.#warned.has(message)) logger.warn(`[varve] ${message}`)
      this.#warned.add(message)
    }
  }

  #load(context: Context): Promise<PublicLoad> {
    const { config } = context.environment
    const served = this.#served.get(context.environment)
    if (served) return served.current()
    if (config.command === 'build' && config.build.watch) {
      this.#rebuilds ??= new Rebuilds(this.target(config))
      context.addWatchFile(this.#rebuilds.signal)
      return this.#rebuilds.live.current()
    }
    this.#built ??= ask('values', this.target(config))
    return this.#built
  }

  /** The hooks that start and end the loads. */
  plugin(): Plugin {
    const session = this
    return {
      name: 'varve:values',
      sharedDuringBuild: true,
      config() {
        // A program may give one plugin to several builds.
        session.#target = undefined
        session.#built = undefined
      },
      configureServer(server) {
        const live = followInPages(server, session.target(server.config))
        for (const environment of Object.values(server.environments)) session.#served.set(environment, live)
      },
      async buildStart() {
        // An invalid configuration fails a build even if no module asks for the values.
        if (this.environment.mode === 'build') await session.values(this)
      },
      closeBundle() {
        session.#served.get(this.environment)?.stop()
      },
      closeWatcher() {
        session.#rebuilds?.stop()
        session.#rebuilds = undefined
      },
    }
  }
}
