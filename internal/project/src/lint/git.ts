import { realpathSync } from 'node:fs'
import { basename, dirname, relative, sep } from 'node:path'
import { gitSync, pendingIndexOf, repositoryOf } from '../git.js'

/** What git says of a file. `outside` is in no repository. */
export type Standing = 'tracked' | 'untracked' | 'outside'

/** It is an error if the file is in a repository that git cannot read. */
export function standingOf(path: string): Standing {
  const real = realpathSync(path)
  const repository = repositoryOf(dirname(real))
  if (!repository) return 'outside'
  const args = ['ls-files', '--', `:(literal)${relative(repository.root, real).replaceAll(sep, '/')}`]
  const isIn = (GIT_INDEX_FILE?: string): boolean => gitSync(repository, args, { variables: { GIT_INDEX_FILE } }) !== ''
  const pending = pendingIndexOf(repository)
  return isIn() || (pending !== undefined && isIn(pending)) ? 'tracked' : 'untracked'
}

/** Returns whether everyone who has the project has this file. With no repository to ask, its name decides. */
export function isShared(path: string, standing: Standing): boolean {
  return standing === 'outside' ? !/(^|[.-])local([.-]|$)/.test(basename(path)) : standing === 'tracked'
}
