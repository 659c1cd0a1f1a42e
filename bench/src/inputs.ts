import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type FormatName, formatFor } from '@varve/provider-file'
import { ConfigNode } from '@varve/tree'

/** One generated file, and what is in it. */
export interface Input {
  readonly folder: string
  readonly format: FormatName
  /** The path of the last key, and its value. */
  readonly last: string
  readonly expected: string
}

export const SCRATCH = mkdtempSync(join(tmpdir(), 'varve-bench-'))
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }))

/** Keys in groups of ten, ten groups to a section; or all in one map. */
export function pathOf(index: number, wide = false): string {
  return wide ? `s0.g0.k${index}` : `s${Math.floor(index / 100)}.g${Math.floor(index / 10) % 10}.k${index % 10}`
}

/** Text, numbers and booleans in turn. */
export function valueAt(index: number): unknown {
  return [`value ${index}`, index, index % 2 === 0][index % 3]
}

export async function generate(keys: number, format: FormatName, wide = false): Promise<Input> {
  const folder = join(SCRATCH, `${format}-${keys}-${wide}`)
  const root = new ConfigNode()
  for (let index = 0; index < keys; index++) root.set(pathOf(index, wide).split('.'), valueAt(index))
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, `default.${format}`), (await formatFor('', { format })).stringify(root))
  // node-config reads the environment through this file.
  writeFileSync(join(folder, 'custom-environment-variables.json'), '{"s0":{"g0":{"k0":"APP__S0__G0__K0"}}}')
  return { folder, format, last: pathOf(keys - 1, wide), expected: `${valueAt(keys - 1)}` }
}
