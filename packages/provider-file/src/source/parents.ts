import { isRootFolder } from '@varve/shared'
import { fs, paths } from './builtins.js'
import { follow, type Location } from './location.js'

/** A folder and then its parents, as far as the nearest root of a repository or workspace. With no root, it alone. */
export function withParents(folder: Location): Location[] {
  const folders = [folder]
  let absolute = follow(folder.absolute).real
  while (!isRootFolder(absolute, fs)) {
    if (paths.dirname(absolute) === absolute) return [folder]
    absolute = paths.dirname(absolute)
    const shown = paths.isAbsolute(folder.shown) ? absolute : paths.relative('.', absolute) || '.'
    folders.push({ shown, absolute })
  }
  return folders
}
