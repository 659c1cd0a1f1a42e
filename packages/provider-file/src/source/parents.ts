import { fs, paths } from './builtins.js'
import { follow, type Location } from './location.js'

/** Each of these marks the root of a repository or workspace. */
const ROOT_MARKS = ['.git', '.hg', '.jj', 'pnpm-workspace.yaml', 'lerna.json', 'nx.json', 'rush.json']
/** Each of these does if it lists workspaces. */
const MANIFESTS = ['package.json', 'deno.json', 'deno.jsonc']

function listsWorkspaces(path: string): boolean {
  try {
    return /"workspaces?"\s*:\s*[[{]/.test(fs.readFileSync(path, 'utf8'))
  } catch {
    return false
  }
}

function isRoot(folder: string): boolean {
  return (
    ROOT_MARKS.some((name) => fs.existsSync(paths.join(folder, name))) ||
    MANIFESTS.some((name) => listsWorkspaces(paths.join(folder, name)))
  )
}

/** A folder and then its parents, as far as the nearest root of a repository or workspace. With no root, it alone. */
export function withParents(folder: Location): Location[] {
  const folders = [folder]
  let absolute = follow(folder.absolute).real
  while (!isRoot(absolute)) {
    if (paths.dirname(absolute) === absolute) return [folder]
    absolute = paths.dirname(absolute)
    const shown = paths.isAbsolute(folder.shown) ? absolute : paths.relative('.', absolute) || '.'
    folders.push({ shown, absolute })
  }
  return folders
}
