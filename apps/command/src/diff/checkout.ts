import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs'
import { dirname, isAbsolute, join, parse, relative, sep } from 'node:path'
import { fail } from '@varve/tree'
import { git } from './git.js'
import type { Workspace } from './workspace.js'

/** The file system as it would be with a revision checked out. */
export interface Checkout {
  /** The top of the real work tree. */
  readonly root: string
  /** Where the counterpart of a real, absolute path is. */
  pathOf(real: string): string
  /** The real paths of the files that the revision has. */
  readonly tracked: ReadonlySet<string>
}

const SUBMODULE_MODE = '160000'

/** Git sets these for a hook, and they would make a submodule's commands act on its parent. */
const OWN_REPOSITORY = { GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined }

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    // A folder that cannot be listed lends nothing.
    return []
  }
}

/** A relative link is kept as it is, so that an untracked `.env` that leads to a tracked file finds the revision's. */
function linkTarget(real: string): string {
  const target = lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink() ? readlinkSync(real) : real
  return isAbsolute(target) ? real : target
}

/** Makes a real file or folder appear at `copy`, without replacing anything that the revision has. */
function lend(real: string, copy: string): void {
  const present = lstatSync(copy, { throwIfNoEntry: false })
  if (!present) symlinkSync(linkTarget(real), copy)
  else if (present.isDirectory() && statSync(real, { throwIfNoEntry: false })?.isDirectory()) {
    for (const name of namesIn(real)) lend(join(real, name), join(copy, name))
  }
}

/** Makes a folder under `top`, unless a file or a link is in the way: a link could lead into the real work tree. */
function makeFolder(top: string, path: string): boolean {
  let folder = top
  for (const name of relative(top, path).split(sep)) {
    folder = join(folder, name)
    const present = lstatSync(folder, { throwIfNoEntry: false })
    if (!present) mkdirSync(folder)
    else if (!present.isDirectory()) return false
  }
  return true
}

/** Lends what lies around the repository, for `../shared.yaml` and for a `node_modules` further up. */
function lendSurroundings(root: string, pathOf: Checkout['pathOf']): void {
  for (let inner = root; dirname(inner) !== inner; inner = dirname(inner)) {
    const others = namesIn(dirname(inner)).map((name) => join(dirname(inner), name))
    for (const real of others) if (real !== inner) symlinkSync(real, pathOf(real))
  }
}

/** Writes the files of a commit and of its submodules, and lends the untracked ones. Gives the real paths of the former. */
async function writeCommit(
  workspace: Workspace,
  root: string,
  commit: string,
  pathOf: Checkout['pathOf'],
  variables: NodeJS.ProcessEnv = {},
): Promise<string[]> {
  const run = async (args: readonly string[], more: NodeJS.ProcessEnv = {}): Promise<string[]> => {
    const output =
      (await git(workspace, root, args, { ...variables, ...more })) ??
      fail('bad_revision', `git ${args[0]} failed for ${commit} in ${root}`)
    return output.split('\0').filter(Boolean)
  }
  const top = pathOf(root)
  const index = { GIT_INDEX_FILE: join(workspace.folder, 'index') }
  // A search of the parent folders stops at this mark, as it does in the work tree.
  mkdirSync(join(top, '.git'), { recursive: true })
  await run(['read-tree', commit], index)
  await run(['checkout-index', '--all', `--prefix=${top}/`], index)
  rmSync(index.GIT_INDEX_FILE, { force: true })
  // Were the working folder a link, `..` would lead from it into the real work tree.
  if (process.cwd().startsWith(root + sep)) makeFolder(top, pathOf(process.cwd()))

  let tracked: string[] = []
  for (const line of await run(['ls-tree', '-r', '-z', commit])) {
    const [, mode, object = '', name = ''] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? []
    const real = join(root, name)
    if (mode !== SUBMODULE_MODE) tracked.push(real)
    else if (existsSync(join(real, '.git')))
      tracked = tracked.concat(await writeCommit(workspace, real, object, pathOf, OWN_REPOSITORY))
  }
  for (const name of await run(['ls-files', '--others', '--directory', '-z'])) {
    const real = join(root, name.replace(/\/$/, ''))
    if (makeFolder(top, dirname(pathOf(real)))) lend(real, pathOf(real))
  }
  return tracked
}

/** Builds a revision in the workspace. Only what git holds is copied; everything else is a link. */
export async function checkOut(workspace: Workspace, revision: string): Promise<Checkout> {
  const here = process.cwd()
  const top =
    (await git(workspace, here, ['rev-parse', '--show-toplevel'])) ??
    fail('bad_revision', 'this folder is not in a git work tree')
  const resolve = async (name: string): Promise<string> =>
    (await git(workspace, here, ['rev-parse', '--verify', '--quiet', '--end-of-options', name])) ??
    fail('bad_revision', 'git knows no such commit')
  // In two steps, since `:/text` would take the suffix for part of its text.
  const commit = await resolve(`${await resolve(revision)}^{commit}`)
  const root = realpathSync(top)
  const pathOf = (real: string): string => join(workspace.folder, 'root', real.slice(parse(real).root.length))
  const tracked = new Set(await writeCommit(workspace, root, commit, pathOf))
  lendSurroundings(root, pathOf)
  return { root, pathOf, tracked }
}
