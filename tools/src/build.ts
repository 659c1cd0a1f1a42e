// Builds the package in the current folder: a bundle for each entry point, its CommonJS twin, its types, and the notices
// of what is inlined.
import { execSync } from 'node:child_process'
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { convertToCommonJs, shareTypes } from './commonjs.js'

interface Manifest {
  readonly exports?: Record<string, unknown>
  readonly dependencies?: Record<string, string>
  readonly peerDependencies?: Record<string, string>
}

const manifest: Manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = manifest.exports ? Object.keys(manifest.exports).map((path) => path.slice(2) || 'index') : ['main']

/** An entry point that imports the package's main one shares its code, rather than getting a copy. */
const keepIndexApart: Plugin = {
  name: 'keep-index-apart',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/index\.js$/ }, ({ path, resolveDir }) =>
      resolveDir === resolve('src') ? { path, external: true } : undefined,
    )
  },
}

rmSync('dist', { recursive: true, force: true })
// Each entry point is built alone, since every further file that Node must resolve adds to a cold start.
const results = await Promise.all(
  entries.map((entry) =>
    build({
      entryPoints: [`src/${entry}.ts`],
      outdir: 'dist',
      chunkNames: 'lazy/[name]-[hash]',
      bundle: true,
      splitting: true,
      format: 'esm',
      target: 'es2023',
      // Node scans every byte at each start. Short lines keep the one that it prints for an uncaught error short too.
      minify: true,
      lineLimit: 120,
      sourcemap: true,
      // Neutral picks the ES modules of `yaml`; its Node build is CommonJS and would break a user's ESM bundle.
      platform: 'neutral',
      mainFields: ['module', 'main'],
      external: ['node:*', ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })],
      plugins: [keepIndexApart],
      metafile: true,
      logLevel: 'warning',
    }),
  ),
)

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
  execSync('tsc -p tsconfig.json --emitDeclarationOnly', { stdio: 'inherit' })
  shareTypes(entries)
}
