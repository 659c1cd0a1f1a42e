import { fail } from '@varve/tree'
import { fs, os, paths } from './builtins.js'

/** As many as Linux follows in one path. */
const MOST_LINKS = 40

/** A path as the user gave it, for messages, and as it is opened, so that a later `chdir` changes nothing. */
export interface Location {
  readonly shown: string
  readonly absolute: string
}

function isLink(path: string): boolean {
  try {
    return fs.lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

function hasDots(path: string): boolean {
  // Windows itself drops `name\..` before it looks at links.
  return paths.sep === '/' && path.split('/').includes('..')
}

/** Like `path.join`, but leaves `..` in place. */
function join(folder: string, name: string): string {
  return hasDots(folder) || hasDots(name) ? `${folder.replace(/\/$/, '')}/${name}` : paths.join(folder, name)
}

/** Like `path.resolve`, but keeps a `..` after a symbolic link, where it means the parent of the link's target. */
function resolve(path: string): string {
  if (!hasDots(path)) return paths.resolve(path)
  let resolved = paths.isAbsolute(path) ? '/' : process.cwd()
  for (const name of path.split('/')) {
    if (name === '' || name === '.') continue
    const goesUp = name === '..' && paths.basename(resolved) !== '..' && !isLink(resolved)
    resolved = goesUp ? paths.dirname(resolved) : join(resolved, name)
  }
  return resolved
}

export function locate(path: string | URL): Location {
  if (typeof path !== 'string' && typeof path?.href !== 'string')
    fail('invalid_option', 'expected a path or a file URL')
  const given = typeof path === 'string' ? path : process.getBuiltinModule('node:url').fileURLToPath(path)
  if (!/^~($|[/\\])/.test(given)) return { shown: given, absolute: resolve(given) }
  const home = os().homedir()
  return inside({ shown: home, absolute: resolve(home) }, given.slice(2))
}

export function inside(folder: Location, name: string): Location {
  const absolute = resolve(join(folder.absolute, name))
  return { shown: hasDots(absolute) ? join(folder.shown, name) : paths.join(folder.shown, name), absolute }
}

/** A path to the same file that `node:path` can work on without changing its meaning. */
export function withoutDots(absolute: string): string {
  return hasDots(absolute) ? paths.join(follow(paths.dirname(absolute)).real, paths.basename(absolute)) : absolute
}

/** Follows symbolic links, even to a target that is not there yet. Gives the real path and every link on the way. */
export function follow(absolute: string): { real: string; links: string[] } {
  const links: string[] = []
  let real = paths.parse(absolute).root
  const rest = absolute.slice(real.length).split(paths.sep)
  for (let name = rest.shift(); name !== undefined; name = rest.shift()) {
    const next = paths.join(real, name)
    try {
      // A loop of links is left for the read to report.
      if (links.length > MOST_LINKS) throw new RangeError()
      const target = fs.readlinkSync(next)
      const { root } = paths.parse(target)
      links.push(next)
      rest.unshift(...target.slice(root.length).split(paths.sep))
      real = root || real
    } catch {
      real = next
    }
  }
  return { real, links }
}
