import { join } from 'node:path'
import { gitBytes, gitSync, pendingIndexOf, type Repository, SUBMODULE_MODE } from './git.js'

const CHANGE = /:\d+ (\d+) [\da-f]+ ([\da-f]+) \w+\0([^\0]+)\0/g

interface StagedFile {
  /** Absolute. */
  readonly path: string
  /** Reads the file as the index has it. */
  read(): AsyncIterable<Uint8Array>
}

/** The files that the next commit adds or changes. */
export function stagedFiles(repository: Repository): StagedFile[] {
  const args = ['diff', '--cached', '--raw', '-z', '--no-abbrev', '--no-renames', '--diff-filter=du']
  const changes = gitSync(repository, args, { variables: { GIT_INDEX_FILE: pendingIndexOf(repository) } })
  return [...changes.matchAll(CHANGE)]
    .filter(([, mode]) => mode !== SUBMODULE_MODE)
    .map(([, , id = '', name = '']) => ({
      path: join(repository.root, name),
      read: () => gitBytes(repository, ['cat-file', 'blob', id]),
    }))
}
