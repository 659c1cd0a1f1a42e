import { type Config, type ConfigOptions, loadConfig, type ReadDefinition } from '@varve/core'
import { loadDefinition } from './definition.js'
import { insteadOfPopulating } from './populating.js'

export type Loaded = Config<Record<string, unknown>>

/** A configuration that can be loaded in each of its profiles. */
export interface Project {
  /** The path of the definition, if there is one. */
  readonly definition: string | undefined
  /** Empty without a definition, or if that lists none. */
  readonly profiles: readonly string[]
  /** The profile that the definition itself chooses. */
  readonly ownProfile?: string | undefined
  /** The definition's `public` setting. */
  readonly public?: readonly string[]
  /** The options of a load, with new providers. Such a load neither watches nor changes `process.env`. */
  options(choice?: { readonly profile?: string | undefined }): Promise<ConfigOptions>
}

/** Runs a definition. `usualProfile` is for a load that names none, and `changes` override the definition's options. */
export async function openProject(path: string, usualProfile?: string, changes?: ConfigOptions): Promise<Project> {
  return projectOf(path, await loadDefinition(path), usualProfile, changes)
}

export function projectOf(
  path: string,
  definition: ReadDefinition<ConfigOptions>,
  usualProfile?: string,
  changes?: ConfigOptions,
): Project {
  return {
    definition: path,
    profiles: definition.profiles,
    ownProfile: definition.profile,
    public: definition.public,
    options: async ({ profile = usualProfile } = {}) => ({
      ...definition.options({ profile }),
      ...changes,
      ...insteadOfPopulating(),
      watch: false,
    }),
  }
}

/** Loads with `changes` over a project's options. Warnings are not printed, unless `changes` has an `onWarning`. */
export function loadQuietly(options: ConfigOptions, changes?: ConfigOptions): Promise<Loaded> {
  return loadConfig({ ...(options as object), onWarning() {}, ...(changes as object) }) as Promise<Loaded>
}

/** Undoes what `work` does to `process.env`. A definition may set variables, which the next profile would take for real ones. */
export async function isolated<Result>(work: () => Promise<Result>): Promise<Result> {
  const variables = { ...process.env }
  try {
    return await work()
  } finally {
    for (const name of Object.keys(process.env)) if (!(name in variables)) delete process.env[name]
    Object.assign(process.env, variables)
  }
}
