// How a plugin asks the worker.
import { type ChildProcess, fork } from 'node:child_process'
import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { findDefinition } from '@varve/project'
import { ConfigError, createIssue, fail } from '@varve/tree'
import type { Outcome, Reply, Request, Target } from './messages.js'
import type { ResultOf, TaskName } from './tasks.js'

/** The absolute path of a definition: the given one, or else the nearest in or above `root`. */
export function locateDefinition(root: string, given: string | undefined): string {
  if (given !== undefined) {
    const path = resolve(root, given)
    return existsSync(path) ? path : fail('file_not_found', 'no such file', '', { provider: '', source: path })
  }
  const found = findDefinition(root) ?? fail('file_not_found', `expected a varve.config.ts in ${root} or above it`)
  return join(found.folder, found.name)
}

/** Starts a worker. If it ends without a reply, `onReply` is called with an error. */
function start<Result>(
  request: Request,
  env: NodeJS.ProcessEnv,
  onReply: (reply: Reply<Result>) => void,
): ChildProcess {
  // The built worker is beside the built plugin.
  const worker = join(dirname(fileURLToPath(import.meta.url)), 'worker.js')
  const child = fork(worker, [JSON.stringify(request)], { cwd: dirname(request.definition), env, execArgv: [] })
  let hasAnswered = false
  const ended = (): void => {
    const origin = { provider: '', source: request.definition }
    if (!hasAnswered)
      onReply({ issues: [createIssue('script_failed', 'the definition ended its process', '', origin)] })
    hasAnswered = true
  }
  child.on('message', (reply: Reply<Result>) => {
    hasAnswered ||= reply !== 'changed'
    onReply(reply)
  })
  return child.on('error', ended).on('close', ended)
}

/** Runs a task once, and throws what is wrong with the configuration. */
export function ask<Name extends TaskName>(
  task: Name,
  target: Target,
  env: NodeJS.ProcessEnv = process.env,
): Promise<ResultOf<Name>> {
  return new Promise((done, refuse) => {
    const child = start<ResultOf<Name>>({ ...target, task, watch: false }, env, (reply) => {
      if (reply === 'changed') return
      child.kill()
      if (reply.issues) refuse(new ConfigError(reply.issues))
      else done(reply.result)
    })
  })
}

/** Gives the public values or their issues, now and after each edit. It returns the function that stops it. */
export function follow(
  target: Target,
  onOutcome: (outcome: Outcome<ResultOf<'values'>>) => void,
  env: NodeJS.ProcessEnv = process.env,
): () => void {
  let current: ChildProcess | undefined
  const restart = (): void => {
    current?.kill()
    const child = start<ResultOf<'values'>>({ ...target, task: 'values', watch: true }, env, (reply) => {
      if (child !== current) return
      if (reply === 'changed') restart()
      else {
        // From here on it only waits for edits, which must not keep a process alive.
        child.unref()
        child.channel?.unref()
        onOutcome(reply)
      }
    })
    current = child
  }
  restart()
  return () => {
    current?.kill()
    current = undefined
  }
}
