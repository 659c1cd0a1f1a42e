import { fork } from 'node:child_process'
import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path'
import { toJson, withImportHooks } from '@varve/project'
import { ConfigError, createIssue, fail, type Issue } from '@varve/tree'
import type { Session } from '../session.js'
import { splitFormat } from '../sources.js'
import { type Checkout, checkOut } from './checkout.js'
import { POINTER_START } from './large-files.js'
import { loadSide } from './load.js'
import { packagesOfCheckout } from './packages.js'
import { plain } from './plain.js'
import { invalidSide, type Side } from './side.js'
import { ending, withWorkspace } from './workspace.js'

/** Set for the process that loads a revision, to the folder that stands for the root of the file system. */
const CHECKOUT_VARIABLE = 'VARVE_DIFF_CHECKOUT'

/** Tells that process whether to leave the schema out. */
const UNCHECKED_VARIABLE = 'VARVE_DIFF_UNCHECKED'

/** Taken before the work tree's definition runs, which may set variables. */
const STARTING_VARIABLES = { ...process.env }

const PATH_FLAGS = ['file', 'config', 'schema']
const SWITCHES = ['without-secrets', 'imports']
const OTHER_FLAGS = ['profile', 'env', 'etcd', 'consul', 'document', 'encoding']

/** Follows the links to a file's folder, since git knows the file only by that path. */
function inRealFolder(path: string): string {
  const folder = dirname(path)
  return existsSync(folder) ? join(realpathSync(folder), basename(path)) : path
}

/** The revision is loaded in the working folder, which is above the user's if the definition is. */
function fromWorkingFolder(path: string, userFolder: string): string {
  return isAbsolute(path) || userFolder === process.cwd() ? path : relative('.', join(userFolder, path))
}

function argumentsFor({ flags, userFolder }: Session, { root, pathOf }: Checkout): string[] {
  return flags.typed().flatMap(({ name, text }) => {
    if (OTHER_FLAGS.includes(name)) return `--${name}=${text}`
    if (!PATH_FLAGS.includes(name)) return []
    const { format, path } = splitFormat(text)
    const isInWorkTree = isAbsolute(path) && inRealFolder(path).startsWith(root + sep)
    const moved = isInWorkTree ? pathOf(inRealFolder(path)) : fromWorkingFolder(path, userFolder)
    return `--${name}=${format ? `${format}:` : ''}${moved}`
  })
}

/** The errors that the command printed before it could load anything. */
function errorsIn(output: string): Issue[] {
  const errors = [...output.matchAll(/^(.+?): error: (.*)$/gm)].map(([, source = '', reason = '']) =>
    createIssue('bad_revision', reason, '', source === 'varve' ? undefined : { provider: '', source }),
  )
  return errors.length > 0 ? errors : [createIssue('script_failed', 'the process ended before it had loaded')]
}

/** The sources that a side names, each with the real path of its file. */
function filesOf({ entries, errors, warnings }: Side, cwd: string): { source: string; real: string }[] {
  const placed = [...entries.flatMap(({ winner, hidden }) => [winner, ...hidden]), ...errors, ...warnings]
  const sources = new Set(placed.flatMap(({ origin }) => origin?.source || []))
  return [...sources]
    .filter((source) => existsSync(resolve(cwd, source)))
    .map((source) => ({ source, real: realpathSync(resolve(cwd, source)) }))
}

/** A path that leads out of the checkout to a tracked file would compare the work tree with itself. */
function refuseWorkTreeFiles(side: Side, { tracked }: Checkout, cwd: string): void {
  const isPackage = (source: string): boolean => /(^|[\\/])node_modules[\\/]/.test(source)
  const found = filesOf(side, cwd).find(({ source, real }) => tracked.has(real) && !isPackage(source))
  if (!found) return
  const reason = isAbsolute(found.source)
    ? "an absolute path leads to the work tree's copy; build it from the working folder or import.meta.url"
    : "a link in an untracked folder leads to the work tree's copy; track the link, or name the file itself"
  fail('bad_revision', reason, '', { provider: '', source: found.source })
}

function refusePointers(side: Side, { unfetched, pathOf }: Checkout, cwd: string): void {
  if (unfetched.size === 0) return
  const pointers = new Set([...unfetched].map(pathOf))
  const found = filesOf(side, cwd).find(({ real }) => pointers.has(real))
  const entry = side.entries.find(({ value }) => toJson(value).includes(POINTER_START))
  if (!found && !entry) return
  const reason = 'Git LFS has not fetched this version of the file; run git lfs fetch with the remote and the revision'
  fail('bad_revision', reason, entry?.path, found && { provider: '', source: found.source })
}

/** Loads a revision in a process of its own, which shares no module or variable with the work tree's side. */
export async function loadRevision(session: Session, revision: string, unchecked: boolean): Promise<Side> {
  try {
    return await withWorkspace(async (workspace) => {
      const checkout = await checkOut(workspace, revision)
      const cwd = checkout.pathOf(process.cwd())
      const prefix = checkout.pathOf(parse(checkout.root).root)
      const switches = SWITCHES.flatMap((name) => (session.flags.option(name) ? `--${name}` : []))
      const child = fork(process.argv[1] as string, ['diff', ...argumentsFor(session, checkout), ...switches], {
        cwd,
        env: { ...STARTING_VARIABLES, PWD: cwd, [CHECKOUT_VARIABLE]: prefix, [UNCHECKED_VARIABLE]: String(unchecked) },
        serialization: 'advanced',
        stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      })
      const replies: Side[] = []
      const chunks: Buffer[] = []
      child.on('message', (side: Side) => replies.push(side))
      child.stderr?.on('data', (chunk: Buffer) => chunks.push(chunk))
      await ending(child, workspace.signal)
      const side = replies.at(-1)
      if (!side) throw new ConfigError(errorsIn(Buffer.concat(chunks).toString().replaceAll(prefix, '')))
      refuseWorkTreeFiles(side, checkout, cwd)
      refusePointers(side, checkout, cwd)
      return plain(side, (text) => text.replaceAll(prefix, '')) as Side
    })
  } catch (error) {
    if (error instanceof ConfigError) return invalidSide(error.issues)
    const reason = `it could not be checked out: ${(error as NodeJS.ErrnoException).code ?? 'unknown error'}`
    return invalidSide([createIssue('bad_revision', reason)])
  }
}

/** Returns whether `loadRevision` started this process. */
export function isLoadingRevision(): boolean {
  return process.send !== undefined && STARTING_VARIABLES[CHECKOUT_VARIABLE] !== undefined
}

/** Answers `loadRevision` over a pipe, so that no secret is written to a file. */
export async function sendSide(session: Session): Promise<void> {
  process.once('disconnect', () => process.exit())
  const unchecked = STARTING_VARIABLES[UNCHECKED_VARIABLE] === 'true'
  const hooks = packagesOfCheckout(STARTING_VARIABLES[CHECKOUT_VARIABLE] as string)
  const options: Session['options'] = async (choice) => {
    const given = await session.options(choice)
    return { ...given, providers: given.providers?.map((provider) => withImportHooks(provider, hooks)) }
  }
  process.send?.(await loadSide({ ...session, options }, undefined, unchecked), () => process.exit())
}
