import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs'
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path'
import type { Writable } from 'node:stream'
import { fail } from '@varve/tree'
import { isWithin } from './within.js'

/** A work tree, and the variables that point git at its repository. */
export interface Repository {
  /** The real path of the top of the work tree, in which git runs. */
  readonly root: string
  readonly variables: NodeJS.ProcessEnv
}

export interface GitOptions {
  /** Settings for this call, as `name=value`. */
  readonly settings?: readonly string[]
  readonly variables?: NodeJS.ProcessEnv
  readonly input?: string
  /** A status that is an answer, and not a failure. */
  readonly tolerated?: number
}

/** Lets the caller interrupt a long call, and clean up after it. */
interface Supervision {
  /** Git holds this open until it ends. */
  readonly lease: Writable
  /** Waits for the process, and gives its status. */
  wait(child: ChildProcess): Promise<number | null>
}

interface Ended {
  readonly started: boolean
  readonly status: number | null
  readonly stdout: string
  readonly stderr: string
}

/** The mode of a submodule's entry in a tree or an index. */
export const SUBMODULE_MODE = '160000'

/** Even for an index of our own, git would run hooks, start a monitor, or write a shared index to the repository. */
const SETTINGS = ['core.hooksPath=/dev/null', 'core.fsmonitor=false', 'core.splitIndex=false']

/** Git sets these for a hook. They hold only for the hook's own repository, and only in its first folder. */
const PLACE_VARIABLES = [
  'GIT_DIR',
  'GIT_WORK_TREE',
  'GIT_IMPLICIT_WORK_TREE',
  'GIT_COMMON_DIR',
  'GIT_INDEX_FILE',
  'GIT_PREFIX',
]
const PATHSPEC_VARIABLES = ['LITERAL', 'GLOB', 'NOGLOB', 'ICASE'].map((kind) => `GIT_${kind}_PATHSPECS`)

/** Relative paths in git's variables start here, wherever the process goes later. */
const STARTING_FOLDER = process.cwd()

function invocation(
  { root, variables }: Repository,
  args: readonly string[],
  options: GitOptions,
): { words: string[]; cwd: string; env: NodeJS.ProcessEnv } {
  const settings = [...SETTINGS, ...(options.settings ?? [])].flatMap((setting) => ['-c', setting])
  const unset = Object.fromEntries([...PLACE_VARIABLES, ...PATHSPEC_VARIABLES].map((name) => [name, undefined]))
  const env = { ...process.env, ...unset, GIT_OPTIONAL_LOCKS: '0', ...variables, ...options.variables }
  return { words: [...settings, ...args], cwd: root, env }
}

function outputOf(ended: Ended, { root }: Repository, [command]: readonly string[], options: GitOptions): string {
  const { started, status, stdout, stderr } = ended
  if (!started) fail('git_failed', `git could not be started; it must be on the PATH to read the repository in ${root}`)
  if (status === 0 || status === options.tolerated) return stdout.replace(/\n$/, '')
  const reason = stderr.trim().replace(/\s+/g, ' ') || (status === null ? 'it was ended' : `status ${status}`)
  return fail('git_failed', `git ${command} failed: ${reason}`)
}

/** Runs git, and gives its output. If git fails, the error quotes its message. */
export function gitSync(repository: Repository, args: readonly string[], options: GitOptions = {}): string {
  const { words, cwd, env } = invocation(repository, args, options)
  const result = spawnSync('git', words, { cwd, env, input: options.input, encoding: 'utf8', maxBuffer: Infinity })
  return outputOf({ ...result, started: Boolean(result.pid) }, repository, args, options)
}

/** As `gitSync`, for a call that may take long. */
export async function git(
  repository: Repository,
  args: readonly string[],
  options: GitOptions & Supervision,
): Promise<string> {
  const { words, cwd, env } = invocation(repository, args, options)
  const child = spawn('git', words, { cwd, env, stdio: ['pipe', 'pipe', 'pipe', options.lease] })
  const out: Buffer[] = []
  const errors: Buffer[] = []
  child.stdout?.on('data', (chunk: Buffer) => out.push(chunk))
  child.stderr?.on('data', (chunk: Buffer) => errors.push(chunk))
  // If git leaves before it has read its input, its status tells why.
  child.stdin?.on('error', () => {}).end(options.input)
  const status = await options.wait(child)
  const output = { stdout: Buffer.concat(out).toString(), stderr: Buffer.concat(errors).toString() }
  return outputOf({ started: child.pid !== undefined, status, ...output }, repository, args, options)
}

/** As `gitSync`, for output that may be large or binary. */
export async function* gitBytes(repository: Repository, args: readonly string[]): AsyncIterable<Uint8Array> {
  const { words, cwd, env } = invocation(repository, args, {})
  const child = spawn('git', words, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] })
  const errors: Buffer[] = []
  child.stderr.on('data', (chunk: Buffer) => errors.push(chunk))
  const ended = new Promise<number | null>((settle) => child.on('error', () => settle(null)).on('close', settle))
  yield* child.stdout
  const status = await ended
  const stderr = Buffer.concat(errors).toString()
  outputOf({ started: child.pid !== undefined, status, stdout: '', stderr }, repository, args, {})
}

function hasRepository(folder: string): boolean {
  const mark = join(folder, '.git')
  return existsSync(mark) && !(statSync(mark).isDirectory() && readdirSync(mark).length === 0)
}

/** The nearest folder with a `.git`, in or above `folder`. Git is not asked, since it says "not a git repository" of a damaged one too. */
export function nearestTop(folder: string): string | undefined {
  if (hasRepository(folder)) return folder
  const parent = dirname(folder)
  const ceilings = process.env.GIT_CEILING_DIRECTORIES?.split(delimiter).filter((each) => isAbsolute(each)) ?? []
  return parent === folder || ceilings.some((each) => resolve(each) === parent) ? undefined : nearestTop(parent)
}

function repositoryAt(start: Repository): Repository {
  const root = realpathSync(gitSync(start, ['rev-parse', '--show-toplevel']))
  const GIT_DIR = gitSync(start, ['rev-parse', '--absolute-git-dir'])
  return { root, variables: { GIT_DIR, GIT_WORK_TREE: root } }
}

/** The repository that contains `folder`, which must be a real path. Throws if git refuses to read the repository. */
export function repositoryOf(folder: string): Repository | undefined {
  const top = nearestTop(folder)
  const { GIT_DIR, GIT_WORK_TREE } = process.env
  // A hook gets GIT_DIR with no work tree or with a relative one, so git would take any folder for the top.
  if (GIT_DIR && (top === undefined || isAbsolute(GIT_WORK_TREE ?? ''))) {
    const named = repositoryAt({ root: STARTING_FOLDER, variables: { GIT_DIR, GIT_WORK_TREE } })
    if (isWithin(named.root, folder) && (top === undefined || isWithin(top, named.root))) return named
  }
  if (top === undefined) return undefined
  // The ceiling keeps git from passing over a damaged repository to one around it.
  return repositoryAt({ root: top, variables: { GIT_CEILING_DIRECTORIES: dirname(top) } })
}

/** The index of the commit in progress, if this process runs in a hook of this repository. */
export function pendingIndexOf({ root }: Repository): string | undefined {
  const { GIT_INDEX_FILE } = process.env
  if (!GIT_INDEX_FILE || (nearestTop(STARTING_FOLDER) ?? root) !== root) return undefined
  const path = resolve(root, GIT_INDEX_FILE)
  return existsSync(path) ? path : undefined
}
