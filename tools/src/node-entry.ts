// Builds what Node loads for `varve` and for `varve/read`. Each file and each byte adds to a cold start, so what most
// programs use is in few files, and the rest is loaded when it is first called.
import { join } from 'node:path'
import { type BuildOptions, build, type Plugin } from 'esbuild'
import { standIns } from './stand-ins.js'
import { DIST, MAIN_ENTRY_POINTS, pathInDist } from './workspace.js'

const FILES = 'lib/provider-file'

const ENTRY_FILES = MAIN_ENTRY_POINTS.map(({ folder, file }) => `lib/${folder}/${file}.js`)

/** These keep classes or state that their exports share, so `varve` and `varve/core` must give the same copy. */
const ONE_COPY = [
  ...['tree', 'core', 'provider-cli', 'schema', 'remote'].map((folder) => `lib/${folder}/index.js`),
  `${FILES}/shared.js`,
]

/** The entry points that `node.js` holds. */
const HELD = [
  'lib/core/kernel.js',
  'lib/provider-env/index.js',
  'lib/provider-sops/index.js',
  ...['index', 'dotenv', 'json', 'yaml'].map((file) => `${FILES}/${file}.js`),
]

const LATE = ENTRY_FILES.filter((file) => !ONE_COPY.includes(file) && !HELD.includes(file))

const lateFileOf = (file: string): string => `late/${file.slice(4, -3).replace('/', '-')}.cjs`

/** The file of a large library, or the file that loads it, with the CommonJS file to load in its place. */
const LIBRARIES = new Map<string, string>(
  ['yaml-library', 'toml-library', 'toml-writer'].flatMap((name) =>
    [`${name}.js`, `load-${name}.cjs`].map((file) => [`${FILES}/${file}`, `${FILES}/cjs/${name}.js`] as const),
  ),
)

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'neutral',
  target: 'es2023',
  packages: 'external',
  minify: true,
  lineLimit: 120,
  sourcemap: true,
  // The maps of the separate files already carry the sources.
  sourcesContent: false,
  logLevel: 'warning',
}

/** `placeOf` gives the path to import a file by, or undefined to hold a copy of it. */
function importing(placeOf: (file: string, isDynamic: boolean) => string | undefined): Plugin {
  return {
    name: 'importing',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const file = pathInDist(resolveDir, path)
        const place = placeOf(file, kind === 'dynamic-import')
        return place ? { path: place, external: true } : undefined
      })
    },
  }
}

async function buildEntry(entry: string, output: string, late: Map<string, string>, kept: string[]): Promise<void> {
  const { plugin, banner } = standIns(DIST, late)
  const placeOf = (file: string, isDynamic: boolean): string | undefined => {
    // The format that `file()` asks for is in this file. Left to esbuild, it would be wrapped, and so parsed twice.
    if (isDynamic) return `./${ENTRY_FILES.includes(file) ? output : file}`
    return kept.includes(file) ? `./${file}` : undefined
  }
  const files = { entryPoints: [join(DIST, entry)], outfile: join(DIST, output) }
  await build({ ...COMMON, ...files, format: 'esm', banner: { js: banner }, plugins: [importing(placeOf), plugin] })
}

/** Builds a file that is loaded late. It may require only modules that have run, since Node refuses one that is still loading. */
async function buildLateFile(entry: string): Promise<void> {
  const placeOf = (file: string): string => {
    const isInNodeFile = ENTRY_FILES.includes(file) && !ONE_COPY.includes(file)
    return `../${isInNodeFile ? 'node.js' : (LIBRARIES.get(file) ?? file)}`
  }
  const files = { entryPoints: [join(DIST, entry)], outfile: join(DIST, lateFileOf(entry)) }
  await build({ ...COMMON, ...files, format: 'cjs', plugins: [importing(placeOf)] })
}

/** Writes Node's files from `dist/index.js` and `dist/read.js`, which stay for bundlers, since they shake out whole files best. */
export async function buildNodeEntries(): Promise<void> {
  const late = new Map([...LIBRARIES, ...LATE.map((file) => [file, lateFileOf(file)] as const)])
  await Promise.all([
    buildEntry('index.js', 'node.js', late, ONE_COPY),
    buildEntry('read.js', 'node-read.js', LIBRARIES, []),
    ...LATE.map(buildLateFile),
  ])
}
