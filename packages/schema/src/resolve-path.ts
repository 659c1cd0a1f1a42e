const ROOT = /^(?:[A-Za-z]:[/\\]|\\\\|\/)/

/** Makes a path absolute, from the folder of `file` or else the working folder. This package cannot import `node:path`. */
export function resolvePath(path: string, file: string | undefined): string {
  const { process } = globalThis as { process?: NodeJS.Process }
  const windows = process?.platform === 'win32'
  const home = process?.env.HOME ?? process?.env.USERPROFILE
  const parts = [
    process?.cwd?.() ?? '/',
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
