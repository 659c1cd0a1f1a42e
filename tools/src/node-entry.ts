// Builds what Node loads for `varve` and for `varve/read`: one file each, since each further file adds to a cold start.
import { writeFileSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { build, type OnResolveResult, type Plugin } from 'esbuild'
import { ENTRY_POINTS, ROOT } from './workspace.js'

const DIST = join(ROOT, 'dist')

const INCLUDED = ENTRY_POINTS.map(({ folder, file }) => `lib/${folder}/${file}.js`)

/** These keep classes or state that their exports share, so `varve` and `varve/core` must give the same copy. */
const ONE_COPY = ['tree', 'core', 'provider-cli', 'schema', 'remote'].map((folder) => `lib/${folder}/index.js`)

/** The functions that give a large library, each with its file, and the CommonJS file that can be loaded in its place. */
const LIBRARIES = [
  ['yamlLibrary', 'lib/provider-file/yaml-library.js', 'lib/provider-file/cjs/yaml-library.js'],
  ['tomlLibrary', 'lib/provider-file/toml-library.js', 'lib/provider-file/cjs/toml-library.js'],
  ['loadAjv', 'lib/validator-ajv/load-ajv.cjs', 'lib/validator-ajv/load-ajv.cjs'],
] as const

/** `output` is the file that is being built, and `kept` are the files that it imports rather than holds. */
function leaveInPlace(output: string, kept: readonly string[]): Plugin {
  return {
    name: 'leave-in-place',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const file = relative(DIST, resolve(resolveDir, path)).replaceAll('\\', '/')
        const leaveAs = (target: string): OnResolveResult => ({ path: `./${target}`, external: true })
        // The format that `file()` asks for is in this file. Left to esbuild, it would be wrapped, and so parsed twice.
        if (kind === 'dynamic-import') return leaveAs(INCLUDED.includes(file) ? output : file)
        if (LIBRARIES.some(([, library]) => library === file)) return leaveAs('libraries.cjs')
        return kept.includes(file) ? leaveAs(file) : undefined
      })
    },
  }
}

async function buildOneFile(entry: string, output: string, kept: readonly string[]): Promise<void> {
  await build({
    entryPoints: [join(DIST, entry)],
    outfile: join(DIST, output),
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    packages: 'external',
    plugins: [leaveInPlace(output, kept)],
    minify: true,
    lineLimit: 120,
    sourcemap: true,
    // The maps of the separate files already carry the sources.
    sourcesContent: false,
    logLevel: 'warning',
  })
}

/** Writes Node's files from `dist/index.js` and `dist/read.js`, which stay for bundlers, since they shake out whole files best. */
export async function buildNodeEntries(): Promise<void> {
  const loaders = LIBRARIES.map(
    ([name, , file]) => `let ${name}\nexports.${name} = () => (${name} ??= require('./${file}').${name}())\n`,
  )
  writeFileSync(join(DIST, 'libraries.cjs'), loaders.join(''))
  await buildOneFile('index.js', 'node.js', ONE_COPY)
  await buildOneFile('read.js', 'node-read.js', [])
}
