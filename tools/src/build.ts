// Builds the package in the current folder: a bundle for each entry point, its CommonJS twin, its types, and the notices
// of what is inlined.
import { execSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type BuildOptions, build, type Metafile } from 'esbuild'
import { commonJsSources, convertToCommonJs, copyCommonJsSources, shareTypes } from './commonjs.js'
import { keepApart, loadLate, SHARED, sourcesIn, writeLoader } from './separate-files.js'

interface Manifest {
  readonly exports?: Record<string, unknown>
  readonly dependencies?: Record<string, string>
  readonly peerDependencies?: Record<string, string>
  /** The folders under `src` that the entry points share as one built file. No two of their exports may have one name. */
  readonly sharedFolders?: readonly string[]
  /** The files in `src`, without their extension, that are built apart so that they can be loaded late. */
  readonly lazyFiles?: readonly string[]
  /** The entry points that hold a copy of all that they use, but for lazy files, which they load at the first call. */
  readonly standaloneEntries?: readonly string[]
}

const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = manifest.exports ? Object.keys(manifest.exports).map((path) => path.slice(2) || 'index') : ['main']

const { lazyFiles = [], standaloneEntries = [] } = manifest
const builtFiles = [...entries, ...lazyFiles]
const sharedSources = sourcesIn(manifest.sharedFolders ?? [])

const COMMON: BuildOptions & { metafile: true } = {
  bundle: true,
  format: 'esm',
  target: 'es2023',
  // Node scans every byte at each start. Short lines keep the one that it prints for an uncaught error short too.
  minify: true,
  lineLimit: 120,
  sourcemap: true,
  // Neutral picks the ES modules of `yaml`; its Node build is CommonJS and would break a user's ESM bundle.
  platform: 'neutral',
  mainFields: ['module', 'main'],
  external: [
    'node:*',
    ...commonJsSources().map((name) => `./${name}`),
    ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  ],
  metafile: true,
  logLevel: 'warning',
}

/** Deletes the declarations of inner files that name the private package. No entry point's may, or its API report fails. */
function dropPrivateTypes(): void {
  for (const name of readdirSync('dist/types', { recursive: true, encoding: 'utf8' })) {
    const path = join('dist/types', name)
    if (name.endsWith('.d.ts') && readFileSync(path, 'utf8').includes('@varve/project')) rmSync(path)
  }
}

rmSync('dist', { recursive: true, force: true })
// Each entry point is built alone. Split by esbuild, they would be many small files, and each adds to a cold start.
const results: { metafile: Metafile }[] = await Promise.all(
  builtFiles.map((entry) =>
    build({
      ...COMMON,
      entryPoints: [`src/${entry}.ts`],
      outdir: 'dist',
      plugins: [standaloneEntries.includes(entry) ? loadLate(lazyFiles) : keepApart(builtFiles, sharedSources)],
    }),
  ),
)
if (sharedSources.length > 0) {
  const contents = sharedSources.map((source) => `export * from ${JSON.stringify(source)}`).join('\n')
  results.push(await build({ ...COMMON, stdin: { contents, resolveDir: 'src' }, outfile: `dist/${SHARED}.js` }))
}

const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs))
const inlined = new Set(inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []))
const notices = [...inlined].sort().map((folder) => {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file))
  if (!licence) throw new Error(`${name} is inlined but has no licence file`)
  return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8')}`
})
if (notices.length) writeFileSync('dist/THIRD-PARTY-NOTICES.txt', notices.join('\n\n'))

if (manifest.exports) {
  await convertToCommonJs()
  copyCommonJsSources()
  const outputs = new Map(results.flatMap(({ metafile }) => Object.entries(metafile.outputs)))
  const loadedLate = standaloneEntries.length > 0 ? lazyFiles : []
  for (const file of loadedLate) writeLoader(file, outputs.get(`dist/${file}.js`)?.exports ?? [])
  execSync('tsc -p tsconfig.json --emitDeclarationOnly', { stdio: 'inherit' })
  dropPrivateTypes()
  shareTypes(entries)
}
