// Builds what Node loads for `varve`: its entry points as one file, since each further file adds to a cold start.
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

const leaveInPlace: Plugin = {
  name: 'leave-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      const file = relative(DIST, resolve(resolveDir, path)).replaceAll('\\', '/')
      const leaveAs = (target: string): OnResolveResult => ({ path: `./${target}`, external: true })
      // The format that `file()` asks for is in this file. Left to esbuild, it would be wrapped, and so parsed twice.
      if (kind === 'dynamic-import') return leaveAs(INCLUDED.includes(file) ? 'node.js' : file)
      if (LIBRARIES.some(([, library]) => library === file)) return leaveAs('libraries.cjs')
      return ONE_COPY.includes(file) ? leaveAs(file) : undefined
    })
  },
}

/** Writes `dist/node.js` from `dist/index.js`, which stays for bundlers, since they shake out whole files best. */
export async function buildNodeEntry(): Promise<void> {
  const loaders = LIBRARIES.map(
    ([name, , file]) => `let ${name}\nexports.${name} = () => (${name} ??= require('./${file}').${name}())\n`,
  )
  writeFileSync(join(DIST, 'libraries.cjs'), loaders.join(''))
  await build({
    entryPoints: [join(DIST, 'index.js')],
    outfile: join(DIST, 'node.js'),
    bundle: true,
    format: 'esm',
    platform: 'neutral',
    target: 'es2023',
    packages: 'external',
    plugins: [leaveInPlace],
    minify: true,
    lineLimit: 120,
    sourcemap: true,
    // The maps of the separate files already carry the sources.
    sourcesContent: false,
    logLevel: 'warning',
  })
}
