// Bundles the extension and packs it as dist/varve.vsix. vsce is large, so it is fetched only here.
import { execSync } from 'node:child_process'
import { copyFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

process.chdir(fileURLToPath(new URL('.', import.meta.url)))
buildSync({
  absWorkingDir: process.cwd(),
  entryPoints: ['src/extension.ts'],
  outfile: 'dist/extension.cjs',
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
})
copyFileSync('../../LICENSE', 'dist/LICENSE')
const flags = '--no-dependencies --allow-missing-repository --skip-license --out dist/varve.vsix'
execSync(`npx -y --ignore-scripts @vscode/vsce@3.2.2 package ${flags}`, { stdio: 'inherit' })
