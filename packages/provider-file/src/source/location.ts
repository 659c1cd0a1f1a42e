import { fs, os, paths } from './builtins.js'

/** A path as the user gave it, for messages, and as it is opened, so that a later `chdir` changes nothing. */
export interface Location {
  readonly shown: string
  readonly absolute: string
}

export function locate(path: string | URL): Location {
  const given = typeof path === 'string' ? path : process.getBuiltinModule('node:url').fileURLToPath(path)
  const shown = /^~($|[/\\])/.test(given) ? paths.join(os().homedir(), given.slice(1)) : given
  return { shown, absolute: paths.resolve(shown) }
}

export function inside(folder: Location, name: string): Location {
  return { shown: paths.join(folder.shown, name), absolute: paths.join(folder.absolute, name) }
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
      if (links.length > 40) throw new RangeError()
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
