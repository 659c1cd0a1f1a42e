/** Each of these marks the root of a repository or workspace. */
const ROOT_MARKS = ['.git', '.hg', '.jj', 'pnpm-workspace.yaml', 'lerna.json', 'nx.json', 'rush.json']
/** Each of these does if it lists workspaces. */
const MANIFESTS = ['package.json', 'deno.json', 'deno.jsonc']

/** The part of `node:fs` that is needed. */
interface Files {
  existsSync(path: string): boolean
  readFileSync(path: string, encoding: 'utf8'): string
}

function listsWorkspaces(path: string, files: Files): boolean {
  try {
    return /"workspaces?"\s*:\s*[[{]/.test(files.readFileSync(path, 'utf8'))
  } catch {
    return false
  }
}

/** Returns whether a folder is the root of a repository or workspace, at which a search upward ends. */
export function isRootFolder(folder: string, files: Files): boolean {
  return (
    ROOT_MARKS.some((name) => files.existsSync(`${folder}/${name}`)) ||
    MANIFESTS.some((name) => listsWorkspaces(`${folder}/${name}`, files))
  )
}
