// What a worker can be asked for. Each result goes to the plugin as JSON.
import type { ConfigOptions, Issue } from '@varve/core'
import { loadPublic, type Project, type PublicLoad, type Secrets, secretsOf } from '@varve/project'
import { deployedFiles } from '../next/files.js'

/** What a task works on. */
export interface Job {
  readonly project: Project
  readonly profile: string | undefined
  /** About the choice of that profile. */
  readonly warnings: readonly Issue[]
  /** Gives the options to load with, so that their sources are watched if that was asked for. */
  watching(options: ConfigOptions): ConfigOptions
}

export const TASKS = {
  files: ({ project, profile }: Job): Promise<string[]> => deployedFiles(project, profile),
  async values({ project, profile, watching, warnings }: Job): Promise<PublicLoad> {
    const load = await loadPublic(project, profile, watching)
    return { ...load, warnings: [...warnings, ...load.warnings] }
  },
  secrets: ({ project, profile }: Job): Promise<Secrets> => secretsOf(project, profile),
}

export type TaskName = keyof typeof TASKS
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>
