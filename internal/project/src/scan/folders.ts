import { existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { isWithin } from '../within.js'
import type { Survey } from './survey.js'

/** Undefined for a link that leads nowhere. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch (error) {
    if (['ENOENT', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined
    throw error
  }
}

/** Where a file's own entry is, even if that is a link. */
function entryOf(path: string): string {
  return join(realpathSync(dirname(path)), basename(path))
}

/**
 * Scans files and folders, relative to `folder`. The configuration's `sources` are skipped only under a path that
 * contains the working folder, since a source that is named itself, or is inside a build, is about to be published.
 */
export async function scanPaths(
  survey: Survey,
  folder: string,
  paths: readonly string[],
  sources: readonly string[],
): Promise<void> {
  const own = new Set(sources.filter((source) => existsSync(source)).map(entryOf))

  const walk = async (real: string, shown: string, spared: ReadonlySet<string>, seen: Set<string>): Promise<void> => {
    if (seen.has(real)) return
    seen.add(real)
    const names = readdirSync(real).sort()
    if (names.length === 0) survey.leaks.push(...survey.scanner.inName(shown))
    for (const name of names) {
      const [path, file] = [join(real, name), join(shown, name)]
      try {
        const stats = statsOf(path)
        if (stats?.isDirectory()) await walk(realpathSync(path), file, spared, seen)
        else if (!stats?.isFile()) survey.warn(file, 'is not a regular file, and was not read')
        else if (spared.has(path)) survey.warn(file, 'is a source of the configuration, and was not read')
        else await survey.read(path, file)
      } catch (error) {
        survey.refuse(file, error)
      }
    }
  }

  for (const shown of new Set(paths)) {
    const path = shown && resolve(folder, shown)
    try {
      if (statSync(path).isDirectory()) {
        const real = realpathSync(path)
        await walk(real, shown, isWithin(real, realpathSync('.')) ? own : new Set(), new Set())
      } else await survey.read(path, shown)
    } catch (error) {
      survey.refuse(shown, error)
    }
  }
}
