import { existsSync, lstatSync, mkdirSync, readdirSync, readlinkSync, rmSync, statSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { type GitOptions, git, isWithin, type Repository, repositoryOf, SUBMODULE_MODE } from '@varve/project'
import { fail } from '@varve/tree'
import { fillPointer } from './large-files.js'
import { link, pathInto, pathUnder } from './links.js'
import { ending, type Workspace } from './workspace.js'

/** The file system as it would be with a revision checked out. */
export interface Checkout {
  /** The top of the real work tree. */
  readonly root: string
  /** Where the counterpart of a real, absolute path is. */
  pathOf(real: string): string
  /** The real paths of the files that the revision has. */
  readonly tracked: Set<string>
  /** Those of them whose content Git LFS has not fetched. */
  readonly unfetched: Set<string>
}

const LINK_MODE = '120000'
const UNKNOWN_NAME = 1

/** Git LFS would download every file that it holds. */
const WITHOUT_LFS = ['filter.lfs.process=', 'filter.lfs.smudge=', 'filter.lfs.clean=', 'filter.lfs.required=false']

function ask(
  { signal, lease }: Workspace,
  repository: Repository,
  args: readonly string[],
  options: GitOptions = {},
): Promise<string> {
  return git(repository, args, { ...options, lease, wait: (child) => ending(child, signal) })
}

function namesOf(output: string): string[] {
  return output.split('\0').filter(Boolean)
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    // A folder that cannot be listed gets no links.
    return []
  }
}

/** Where a link leads in the checkout, so that a link to a tracked file finds the revision's. */
function targetIn({ root, pathOf }: Checkout, target: string): string {
  if (!isAbsolute(target)) return target
  const real = pathInto(root, target)
  return isWithin(root, real) ? pathOf(real) : target
}

/** Links a real file or folder into the checkout, without replacing anything that the revision has. */
function lend(checkout: Checkout, real: string): void {
  const copy = checkout.pathOf(real)
  const present = lstatSync(copy, { throwIfNoEntry: false })
  if (!present) {
    const isLink = lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()
    link(isLink ? targetIn(checkout, readlinkSync(real)) : real, copy, real)
  } else if (present.isDirectory() && statSync(real, { throwIfNoEntry: false })?.isDirectory()) {
    for (const name of namesIn(real)) lend(checkout, join(real, name))
  }
}

/** Turns a tracked link that leads into the work tree to the same place in the checkout. */
function redirect(checkout: Checkout, real: string): void {
  const copy = checkout.pathOf(real)
  if (!lstatSync(copy, { throwIfNoEntry: false })?.isSymbolicLink()) return
  const target = readlinkSync(copy)
  const redirected = targetIn(checkout, target)
  if (redirected === target) return
  rmSync(copy)
  link(redirected, copy, target)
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

/** Links the files and folders around the repository, for `../shared.yaml` and for a `node_modules` further up. */
function lendSurroundings(root: string, pathOf: Checkout['pathOf']): void {
  for (let inner = root; dirname(inner) !== inner; inner = dirname(inner)) {
    const others = namesIn(dirname(inner)).map((name) => join(dirname(inner), name))
    for (const real of others) if (real !== inner) link(real, pathOf(real))
  }
}

/** Writes the files of a commit as `git checkout` would: a sparse clone neither writes nor fetches the others. */
async function writeFiles(
  workspace: Workspace,
  repository: Repository,
  commit: string,
  names: readonly string[],
  { pathOf, unfetched }: Checkout,
): Promise<void> {
  const { root } = repository
  const top = pathOf(root)
  const index = join(workspace.folder, 'index')
  const copy = { root: top, variables: { ...repository.variables, GIT_WORK_TREE: top, GIT_INDEX_FILE: index } }
  // A partial clone fetches here, after which git would start to tidy the repository.
  const settings = [...WITHOUT_LFS, 'index.sparse=false', 'maintenance.auto=false', 'gc.auto=0']
  // A search of the parent folders stops at this mark, as it does in the work tree.
  mkdirSync(join(top, '.git'), { recursive: true })
  await ask(workspace, copy, ['read-tree', '--reset', '-u', '--no-recurse-submodules', commit], { settings })

  // A sparse work tree may have files that its patterns leave out.
  const strays = names.filter((name) => !existsSync(join(top, name)) && existsSync(join(root, name)))
  if (strays.length > 0) {
    const whole = { settings: [...settings, 'core.sparseCheckout=false'] }
    rmSync(index)
    await ask(workspace, copy, ['read-tree', commit], whole)
    await ask(workspace, copy, ['checkout-index', '--force', '-z', '--stdin'], { ...whole, input: strays.join('\0') })
  }

  const large = namesOf(await ask(workspace, copy, ['ls-files', '-z', '--', ':(attr:filter=lfs)'], { settings }))
  rmSync(index, { force: true })
  if (large.length === 0) return
  const common = await ask(workspace, repository, ['rev-parse', '--git-common-dir'])
  const storage = await ask(workspace, repository, ['config', '--default', 'lfs', '--get', 'lfs.storage'])
  for (const real of large.map((name) => join(root, name)))
    if (!(await fillPointer(pathOf(real), real, resolve(root, common, storage)))) unfetched.add(real)
}

/** Writes the files of a commit and of its submodules, and links the untracked ones. */
async function writeCommit(
  workspace: Workspace,
  repository: Repository,
  commit: string,
  checkout: Checkout,
): Promise<void> {
  const { root } = repository
  const { pathOf, tracked } = checkout
  const top = pathOf(root)
  const items = namesOf(await ask(workspace, repository, ['ls-tree', '-r', '-z', commit])).map((line) => {
    const [, mode, object = '', name = ''] = /^(\d+) \w+ (\w+)\t(.*)$/s.exec(line) ?? []
    return { mode, object, name, real: join(root, name) }
  })
  const names = items.filter(({ mode }) => mode !== SUBMODULE_MODE).map(({ name }) => name)
  await writeFiles(workspace, repository, commit, names, checkout)
  // Were the working folder a link, `..` would lead from it into the real work tree.
  if (process.cwd().startsWith(root + sep)) makeFolder(top, pathOf(process.cwd()))

  for (const { mode, object, real } of items) {
    if (mode === LINK_MODE) redirect(checkout, real)
    if (mode !== SUBMODULE_MODE) tracked.add(real)
    else if (existsSync(join(real, '.git'))) {
      const submodule = repositoryOf(real)
      if (submodule?.root === real) await writeCommit(workspace, submodule, object, checkout)
    }
  }
  for (const name of namesOf(await ask(workspace, repository, ['ls-files', '--others', '--directory', '-z']))) {
    const real = join(root, name.replace(/\/$/, ''))
    if (makeFolder(top, dirname(pathOf(real)))) lend(checkout, real)
  }
}

async function commitOf(workspace: Workspace, repository: Repository, revision: string): Promise<string> {
  const find = (name: string): Promise<string> =>
    ask(workspace, repository, ['rev-parse', '--verify', '--quiet', '--end-of-options', name], {
      tolerated: UNKNOWN_NAME,
    })
  // In two steps, since `:/text` would take the suffix for part of its text.
  const object = await find(revision)
  const commit = object && (await find(`${object}^{commit}`))
  if (commit) return commit
  const isShallow = (await ask(workspace, repository, ['rev-parse', '--is-shallow-repository'])) === 'true'
  const hint =
    '; this clone is shallow, so fetch it, as with git fetch --unshallow or fetch-depth: 0 in actions/checkout'
  return fail('bad_revision', `git knows no such commit${isShallow ? hint : ''}`)
}

/** Builds a revision in the workspace. Only what git holds is copied; everything else is a link. */
export async function checkOut(workspace: Workspace, revision: string): Promise<Checkout> {
  const repository = repositoryOf(process.cwd()) ?? fail('bad_revision', 'this folder is not in a git work tree')
  const commit = await commitOf(workspace, repository, revision)
  const pathOf = (real: string): string => pathUnder(join(workspace.folder, 'root'), real)
  const checkout: Checkout = { root: repository.root, pathOf, tracked: new Set(), unfetched: new Set() }
  await writeCommit(workspace, repository, commit, checkout)
  lendSurroundings(checkout.root, pathOf)
  return checkout
}
