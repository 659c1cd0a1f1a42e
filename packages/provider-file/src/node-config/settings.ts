import type { Variables } from '@varve/core'
import { os } from '../source/builtins.js'

/** The variables and arguments of a process. */
export interface Process {
  readonly variables: Variables
  readonly argv: readonly string[]
  /** The environment that the application has chosen. */
  readonly profile?: string | undefined
}

/** What chooses the files. */
export interface Deployment {
  readonly environments: readonly string[]
  readonly host: string
  readonly instance: string | undefined
}

/** The value of the first `--NAME=value`. */
export function argument({ argv }: Process, name: string): string | undefined {
  const prefix = `--${name}=`
  return argv.find((each) => each.startsWith(prefix))?.slice(prefix.length)
}

/** One of node-config's own settings: the argument, or else the variable. An empty one is unset. */
export function setting(given: Process, name: string): string | undefined {
  return argument(given, name) || given.variables.get(name)?.text || undefined
}

function environmentOf(given: Process): string {
  if (given.profile) return argument(given, 'NODE_CONFIG_ENV') || argument(given, 'NODE_ENV') || given.profile
  return setting(given, 'NODE_CONFIG_ENV') ?? setting(given, 'NODE_ENV') ?? 'development'
}

export function deploymentOf(given: Process): Deployment {
  return {
    environments: environmentOf(given).split(','),
    host: setting(given, 'HOST') ?? setting(given, 'HOSTNAME') ?? os().hostname(),
    instance: setting(given, 'NODE_APP_INSTANCE'),
  }
}
