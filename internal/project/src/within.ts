import { isAbsolute, relative, sep } from 'node:path'

/** Returns whether a path is `folder` or is inside it. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path)
  return way.split(sep)[0] !== '..' && !isAbsolute(way)
}
