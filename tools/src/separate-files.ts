// Decides which of a package's source files are files of their own once built, rather than copied into what imports them.
import { readdirSync, writeFileSync } from 'node:fs'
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
  return importingBuilt(
    new Map([
      ...entries.map((entry): [string, string] => [resolve(`src/${entry}.ts`), `./${entry}.js`]),
      ...sharedSources.map((source): [string, string] => [source, `./${SHARED}.js`]),
    ]),
  )
}

const loaderOf = (lazyFile: string): string => `load-${lazyFile}.cjs`

/** Leaves each import of a lazy file as an import of its loader. */
export function loadLate(lazyFiles: readonly string[]): Plugin {
  return importingBuilt(new Map(lazyFiles.map((file) => [resolve(`src/${file}.ts`), `./${loaderOf(file)}`])))
}

/**
 * Writes, beside both builds, a file whose functions load a lazy file when they are called. It is CommonJS, since only
 * `require` can wait and still be synchronous and be found by bundlers.
 */
export function writeLoader(lazyFile: string, functions: readonly string[]): void {
  const textFor = (folder: string): string =>
    functions
      .map((name) => `exports.${name} = () => (file ??= require('${folder}/${lazyFile}.js')).${name}()\n`)
      .join('')
  writeFileSync(join('dist', loaderOf(lazyFile)), `let file\n${textFor('./cjs')}`)
  writeFileSync(join('dist/cjs', loaderOf(lazyFile)), `let file\n${textFor('.')}`)
}

/** Leaves each import of one of these source files as an import of the built file that is given for it. */
function importingBuilt(builtFiles: ReadonlyMap<string, string>): Plugin {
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
