import { realpathSync } from 'node:fs'
import { relative } from 'node:path'
import { fail } from '@varve/tree'
import { repositoryOf } from '../git.js'
import { stagedFiles } from '../staged.js'
import type { Survey } from './survey.js'

/** Scans the files that the next commit adds or changes, as the index has them, and names them from `folder`. */
export async function scanStaged(survey: Survey, folder: string): Promise<void> {
  const real = realpathSync(folder)
  const repository = repositoryOf(real) ?? fail('git_failed', '--staged needs a git repository')
  for (const { path, read } of stagedFiles(repository)) await survey.read(read(), relative(real, path))
}
