// Vitest runs this once. It packs the root package, as `varve.tgz`, and each separate one, as `varve-<folder>.tgz`.
import { mkdtempSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { ROOT } from '../../tools/src/workspace.js'
import { run } from '../release/shell.js'

export function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'varve-tarballs-'))
  run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder)
  run(ROOT, 'pnpm', '--recursive', '--filter', './packages/*', 'pack', '--pack-destination', folder)
  for (const name of readdirSync(folder))
    renameSync(join(folder, name), join(folder, name.replace(/-[\d.]+tgz$/, '.tgz')))
  provide('tarballs', folder)
  return () => rmSync(folder, { recursive: true, force: true })
}
