// Builds what Node loads for `varve`: its entry points as one file, since each further file adds to a cold start.
import { join, relative, resolve } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { ENTRY_POINTS, ROOT } from './workspace.js'

const DIST = join(ROOT, 'dist')

const INCLUDED = ENTRY_POINTS.map(({ folder, file }) => `lib/${folder}/${file}.js`)

/** These keep classes or state that their exports share, so `varve` and `varve/core` must give the same copy. */
const ONE_COPY = ['tree', 'core', 'provider-cli', 'schema', 'remote'].map((folder) => `lib/${folder}/index.js`)

const leaveInPlace: Plugin = {
  name: 'leave-in-place',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      const file = relative(DIST, resolve(resolveDir, path)).replaceAll('\\', '/')
      // The format that `file()` asks for is in this file. Left to esbuild, it would be wrapped, and so parsed twice.
      if (kind === 'dynamic-import' && INCLUDED.includes(file)) return { path: './node.js', external: true }
      const loadsLater = file.endsWith('.cjs') || kind === 'dynamic-import'
      return loadsLater || ONE_COPY.includes(file) ? { path: `./${file}`, external: true } : undefined
    })
  },
}

/** Writes `dist/node.js` from `dist/index.js`, which stays for bundlers, since they shake out whole files best. */
export async function buildNodeEntry(): Promise<void> {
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
