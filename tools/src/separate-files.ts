// Decides which of a package's source files are files of their own once built, rather than copied into what imports them.
import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { Plugin } from 'esbuild'

/** The built file that holds the folders which all entry points use. */
export const SHARED = 'shared'

/** The source files in some folders under `src`. */
export function sourcesIn(folders: readonly string[]): string[] {
  return folders.flatMap((folder) =>
    readdirSync(join('src', folder))
      .filter((name) => /(?<!\.test|\.d)\.ts$/.test(name))
      .map((name) => resolve('src', folder, name)),
  )
}

/** Leaves each import of another entry point, or of a shared source file, as an import of the built file. */
export function keepApart(entries: readonly string[], sharedSources: readonly string[]): Plugin {
  const builtFiles = new Map([
    ...entries.map((entry): [string, string] => [resolve(`src/${entry}.ts`), `./${entry}.js`]),
    ...sharedSources.map((source): [string, string] => [source, `./${SHARED}.js`]),
  ])
  return {
    name: 'keep-apart',
    setup(bundler) {
      bundler.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir }) => {
        const built = builtFiles.get(resolve(resolveDir, path.replace(/\.js$/, '.ts')))
        return built ? { path: built, external: true, sideEffects: false } : undefined
      })
    },
  }
}
