import { codeOf, fs } from '../source/builtins.js'
import { inside, type Location } from '../source/location.js'
import type { Plan } from '../source/provider.js'
import { type Content, fileError, namesIn, readIfThere, unreadable } from '../source/read.js'

/** The part of a plan that reads some of one folder's files. Hidden ones, such as Kubernetes' `..data`, never count. */
export function folderPlan(kind: string, folder: Location, pick: (names: string[]) => string[]): Omit<Plan, 'parse'> {
  const list = (): Location[] =>
    pick(
      namesIn(folder)
        .filter((name) => name[0] !== '.')
        .sort(),
    ).map((name) => inside(folder, name))
  return {
    name: `${kind}:${folder.shown}`,
    watched() {
      try {
        return { files: list().map(({ absolute }) => absolute), folders: [folder.absolute] }
      } catch {
        return { files: [], folders: [folder.absolute] }
      }
    },
    scan(limits, missed): Content[] {
      try {
        const contents = list().flatMap((location) => readIfThere(location, limits, missed))
        return contents.filter(({ error }) => error?.code !== 'file_is_directory')
      } catch (error) {
        if (codeOf(error) === 'ENOTDIR') {
          const reason = 'expected a directory, found a file'
          return [{ location: folder, error: fileError('not_a_directory', reason, folder) }]
        }
        const failure = unreadable(error, folder)
        if (!failure) missed?.push(folder)
        return failure ? [failure] : []
      }
    },
    absent: () =>
      fs.existsSync(folder.absolute) ? undefined : fileError('file_not_found', 'no such directory', folder),
  }
}
