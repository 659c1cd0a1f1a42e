// What a worker can be asked for. Each result goes to the plugin as JSON.
import type { ConfigOptions } from '@varve/core'
import { loadPublic, type Project, type PublicLoad, type Secrets, secretsOf } from '@varve/project'
import { deployedFiles } from '../next/files.js'

/** What a task works on. */
export interface Job {
  readonly project: Project
  readonly profile: string | undefined
  /** Gives the options to load with, so that their sources are watched if that was asked for. */
  watching(options: ConfigOptions): ConfigOptions
}

export const TASKS = {
  files: ({ project, profile }: Job): Promise<string[]> => deployedFiles(project, profile),
  values: ({ project, profile, watching }: Job): Promise<PublicLoad> => loadPublic(project, profile, watching),
  secrets: ({ project, profile }: Job): Promise<Secrets> => secretsOf(project, profile),
}

export type TaskName = keyof typeof TASKS
export type ResultOf<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>
