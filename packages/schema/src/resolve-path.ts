import type { Source } from '@varve/tree'

const ROOT = /^(?:[A-Za-z]:[/\\]|\\\\|\/)/

/** The file that set a value. A remote document has positions too, but also a revision, or a URL for its name. */
function fileOf({ path, name = '', locate, revision }: Source): string | undefined {
  return path ?? (locate && !revision && !name.includes('://') ? name : undefined)
}

/** Makes a path absolute, from the folder of the file that set it or else from `cwd`. This package cannot import `node:path`. */
export function resolvePath(path: string, source: Source, cwd: string | undefined): string {
  const file = fileOf(source)
  const { process } = globalThis as { process?: NodeJS.Process }
  const windows = process?.platform === 'win32'
  const home = process?.env.HOME ?? process?.env.USERPROFILE
  const parts = [
    cwd ?? process?.cwd?.() ?? '/',
    file ? `${file}/..` : '',
    home ? path.replace(/^~(?=$|[/\\])/, () => home) : path,
  ]
  const joined = parts.slice(parts.findLastIndex((part) => ROOT.test(part))).join('/')
  const root = ROOT.exec(joined)?.[0] ?? ''
  const names: string[] = []
  for (const name of joined.slice(root.length).split(windows ? /[/\\]/ : '/')) {
    if (name === '..') names.pop()
    else if (name && name !== '.') names.push(name)
  }
  return root + names.join(windows ? '\\' : '/')
}
