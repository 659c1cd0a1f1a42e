import { statSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { gitSync, nearestTop, pendingIndexOf, type Repository, repositoryOf } from '../git.js'
import { realPathOf } from '../unsaved.js'

/** What git says of a file. `outside` is in no repository. */
export type Standing = 'tracked' | 'untracked' | 'outside'

/** What git has said of a repository, which holds until its index is written again. */
interface Answers {
  readonly repository: Repository
  readonly stamp: string
  readonly standings: Map<string, Standing>
}

/** By the top of the work tree. */
const answers = new Map<string | undefined, Answers>()

function stampOf({ variables }: Repository): string {
  const stats = statSync(join(variables.GIT_DIR ?? '', 'index'), { bigint: true, throwIfNoEntry: false })
  return `${stats?.ino} ${stats?.size} ${stats?.ctimeNs}`
}

function answersFor(folder: string): Answers | undefined {
  const top = nearestTop(folder)
  // In a hook, these choose the repository and the index.
  const mayKeep = !process.env.GIT_DIR && !process.env.GIT_INDEX_FILE
  const known = mayKeep ? answers.get(top) : undefined
  if (known && known.stamp === stampOf(known.repository)) return known
  const repository = repositoryOf(folder)
  const fresh = repository && { repository, stamp: stampOf(repository), standings: new Map() }
  if (fresh && mayKeep) answers.set(top, fresh)
  return fresh
}

function ask(repository: Repository, real: string): Standing {
  const args = ['ls-files', '--', `:(literal)${relative(repository.root, real).replaceAll(sep, '/')}`]
  const isIn = (GIT_INDEX_FILE?: string): boolean => gitSync(repository, args, { variables: { GIT_INDEX_FILE } }) !== ''
  const pending = pendingIndexOf(repository)
  return isIn() || (pending !== undefined && isIn(pending)) ? 'tracked' : 'untracked'
}

/** Throws if the file is in a repository that git cannot read. */
export function standingOf(path: string): Standing {
  const real = realPathOf(path)
  const known = answersFor(dirname(real))
  if (!known) return 'outside'
  const standing = known.standings.get(real) ?? ask(known.repository, real)
  known.standings.set(real, standing)
  return standing
}

/** Returns whether everyone who has the project has this file. With no repository to ask, its name decides. */
export function isShared(path: string, standing: Standing): boolean {
  return standing === 'outside' ? !/(^|[.-])local([.-]|$)/.test(basename(path)) : standing === 'tracked'
}
