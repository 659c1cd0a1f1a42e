import { realpathSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fail } from '@varve/tree'
import { gitBytes, gitSync, pendingIndexOf, repositoryOf, SUBMODULE_MODE } from '../git.js'
import type { Survey } from './survey.js'

const CHANGE = /:\d+ (\d+) [\da-f]+ ([\da-f]+) \w+\0([^\0]+)\0/g

/** Scans the files that the next commit adds or changes, as the index has them, and names them from `folder`. */
export async function scanStaged(survey: Survey, folder: string): Promise<void> {
  const real = realpathSync(folder)
  const repository = repositoryOf(real) ?? fail('git_failed', '--staged needs a git repository')
  const args = ['diff', '--cached', '--raw', '-z', '--no-abbrev', '--no-renames', '--diff-filter=du']
  const changes = gitSync(repository, args, { variables: { GIT_INDEX_FILE: pendingIndexOf(repository) } })
  for (const [, mode, id = '', path = ''] of changes.matchAll(CHANGE)) {
    if (mode === SUBMODULE_MODE) continue
    await survey.read(gitBytes(repository, ['cat-file', 'blob', id]), relative(real, join(repository.root, path)))
  }
}
