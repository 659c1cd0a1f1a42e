// Adds to a built package what a loader without ES modules needs, such as Jest's.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'

const STRICT = '"use strict";'
const MODULE_URL = 'const __moduleUrl = require("node:url").pathToFileURL(__filename).href;'

/** Makes Node, Jest and TypeScript read the `.js` and `.d.ts` files in a folder as CommonJS. */
export function markAsCommonJs(folder: string): void {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "commonjs", "sideEffects": false }\n')
}

async function convert(name: string): Promise<void> {
  const path = join('dist', name)
  // Only where it is used, since the packages that run in a browser must not ask for `node:url`.
  const needsUrl = readFileSync(path, 'utf8').includes('import.meta')
  await build({
    entryPoints: [path],
    outfile: join('dist/cjs', name),
    format: 'cjs',
    target: 'es2023',
    // Jest refuses `import()` without a flag, so each becomes a `require()` that is as lazy.
    supported: { 'dynamic-import': false },
    banner: { js: needsUrl ? STRICT + MODULE_URL : STRICT },
    define: {
      'import.meta.url': '__moduleUrl',
      'import.meta.filename': '__filename',
      'import.meta.dirname': '__dirname',
    },
    minify: true,
    lineLimit: 120,
    sourcemap: true,
    // The maps of the ES modules already carry the sources.
    sourcesContent: false,
    logLevel: 'warning',
    logOverride: { 'empty-import-meta': 'error' },
  })
}

/** Converts each ES module in `dist` to its twin in `dist/cjs`, so that the two builds are the same code. */
export async function convertToCommonJs(): Promise<void> {
  const modules = readdirSync('dist', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'))
  await Promise.all(modules.map(convert))
  markAsCommonJs('dist/cjs')
}

/** The `.cjs` files at the top of `src`. Each loads a dependency, and stays as it is so that its `require` does. */
export function commonJsSources(): string[] {
  return readdirSync('src').filter((name) => name.endsWith('.cjs'))
}

/** Puts those files beside both builds. */
export function copyCommonJsSources(): void {
  for (const name of commonJsSources()) {
    for (const folder of ['dist', 'dist/cjs']) copyFileSync(join('src', name), join(folder, name))
  }
}

/**
 * Makes the declarations CommonJS, and gives each ES module a file that exports them again. An ES module may import
 * CommonJS types but not the reverse, and with one set a type is the same however it was imported.
 */
export function shareTypes(entries: readonly string[]): void {
  markAsCommonJs('dist/types')
  for (const entry of entries) writeFileSync(`dist/${entry}.d.ts`, `export * from './types/${entry}.js'\n`)
}
