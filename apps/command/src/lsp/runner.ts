import { type ChildProcess, fork } from 'node:child_process'
import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { endWorker, HAS_GROUPS } from './ending.js'
import { failureAt, type Launch, type Reply, type Request } from './messages.js'

/** The built worker is beside the built server. */
const WORKER = fileURLToPath(new URL('lsp-worker.js', import.meta.url))
const TIMEOUT_SECONDS = 15

/** Which definition to run, and where. */
export interface Target {
  readonly path: string
  readonly folder: string
  readonly isNamed: boolean
}

/** The worker of one definition. It is started when it is needed, and takes one request at a time. */
export class Runner {
  readonly #target: Target
  #child: ChildProcess | undefined
  #settle: ((reply: Reply<never> | undefined) => void) | undefined

  constructor(target: Target) {
    this.#target = target
  }

  get isAlive(): boolean {
    return this.#child !== undefined
  }

  /** Gives undefined if the worker is stopped before it answers. */
  ask<Result>(request: Request): Promise<Reply<Result> | undefined> {
    return new Promise((done) => {
      const late = `the definition did not answer in ${TIMEOUT_SECONDS} seconds`
      const timer = setTimeout(() => this.#fail(late), TIMEOUT_SECONDS * 1000)
      this.#settle = (reply) => {
        this.#settle = undefined
        clearTimeout(timer)
        done(reply)
      }
      try {
        this.#child ??= this.#start()
        this.#child.send(request)
      } catch {
        this.#fail('the definition could not be started')
      }
    })
  }

  stop(): void {
    if (this.#child?.pid !== undefined) endWorker(this.#child.pid)
    this.#child = undefined
    this.#settle?.(undefined)
  }

  #fail(reason: string): void {
    this.#settle?.(failureAt(this.#target.path, reason))
    this.stop()
  }

  #start(): ChildProcess {
    const { path, folder, isNamed } = this.#target
    const launch: Launch = { name: relative(folder, path), isNamed, server: process.pid }
    // Its output is dropped, since it may hold secrets.
    const child = fork(WORKER, [JSON.stringify(launch)], {
      cwd: folder,
      execArgv: [],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
      detached: HAS_GROUPS,
    })
    const ended = (): void => {
      if (child === this.#child) this.#fail('the definition ended its process')
    }
    child.on('message', (reply: Reply<never>) => {
      if (child === this.#child && (reply?.result || reply?.failure)) this.#settle?.(reply)
    })
    return child.on('error', ended).on('exit', ended)
  }
}
