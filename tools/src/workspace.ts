import { readdirSync, readFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('../..', import.meta.url))

/** The built root package. */
export const DIST: string = join(ROOT, 'dist')

/** The path in `DIST`, with forward slashes, of what a file in `folder` imports. */
export function pathInDist(folder: string, specifier: string): string {
  return relative(DIST, resolve(folder, specifier)).replaceAll('\\', '/')
}

/** One entry point of a library package. */
export interface EntryPoint {
  /** The folder under `packages`. */
  readonly folder: string
  /** The built file's name, without its extension. */
  readonly file: string
  /** What a user imports, without `@varve/`. */
  readonly subpath: string
}

export const FOLDERS: readonly string[] = readdirSync(join(ROOT, 'packages')).sort()

export const ENTRY_POINTS: readonly EntryPoint[] = FOLDERS.flatMap((folder) => {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'packages', folder, 'package.json'), 'utf8'))
  return Object.keys(exports).map((path) => ({
    folder,
    file: path.slice(2) || 'index',
    subpath: folder + path.slice(1),
  }))
})

/** The entry points that `varve` itself gives. Those for reading repeat names, and web's are for bundlers. */
export const MAIN_ENTRY_POINTS: readonly EntryPoint[] = ENTRY_POINTS.filter(
  ({ folder, file }) => file !== 'read' && folder !== 'web',
)
