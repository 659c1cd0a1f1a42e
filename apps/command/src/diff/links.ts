import {
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  statSync,
  symlinkSync,
} from 'node:fs'
import { basename, dirname, join, parse, resolve } from 'node:path'
import { isWithin } from '@varve/project'

/** Where links cannot be made, a larger file is left out. */
const LARGEST_COPY = 64 * 1024 * 1024
const MOST_LINKS = 40

/** The errors of a file that is locked, private or gone, which the application could not read either. */
const UNREADABLE = ['EACCES', 'EBUSY', 'ELOOP', 'ENOENT', 'EPERM']

function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? ''
}

/** A junction and a hard link need no special right. */
function imitateLink(source: string, path: string): void {
  const stats = statSync(source)
  if (stats.isDirectory()) symlinkSync(source, path, 'junction')
  else if (stats.isFile() && stats.size <= LARGEST_COPY) {
    try {
      linkSync(realpathSync(source), path)
    } catch {
      copyFileSync(source, path)
    }
  }
}

/** Makes `path` lead to `target`. If links are forbidden, as for most users of Windows, `real` stands in for a target that is not there yet. */
export function link(target: string, path: string, real: string = target): void {
  try {
    symlinkSync(target, path)
  } catch (refusal) {
    if (codeOf(refusal) !== 'EPERM') throw refusal
    const source = resolve(dirname(path), target)
    try {
      imitateLink(existsSync(source) ? source : real, path)
    } catch (error) {
      if (!UNREADABLE.includes(codeOf(error)) || (error as NodeJS.ErrnoException).syscall === 'symlink') throw error
    }
  }
}

/** Where an absolute path is, if `folder` stands for the root of the file system. */
export function pathUnder(folder: string, path: string): string {
  return join(folder, path.slice(parse(path).root.length))
}

/** Follows the links of an absolute path only until it enters `root`, since those inside may differ in a revision. */
export function pathInto(root: string, path: string, followed = 0): string {
  if (isWithin(root, path) || dirname(path) === path || followed > MOST_LINKS) return path
  const next = join(pathInto(root, dirname(path), followed), basename(path))
  if (isWithin(root, next) || !existsSync(next) || !lstatSync(next).isSymbolicLink()) return next
  return pathInto(root, resolve(dirname(next), readlinkSync(next)), followed + 1)
}
