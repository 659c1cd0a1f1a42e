import { spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { FOLDERS } from '../../tools/src/workspace.js'
import { ROOT, scratch } from './helpers.js'

/** Compiles files where every package can be imported, and gives the compiler's complaints. */
export function compile(files, options = {}) {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    types: ['node'],
    skipLibCheck: true,
    moduleDetection: 'force',
    ...options,
  }
  const at = scratch({
    ...files,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  })
  mkdirSync(at('node_modules/@varve'), { recursive: true })
  const links = {
    varve: '',
    '@types': 'node_modules/@types',
    ...Object.fromEntries(FOLDERS.map((folder) => [`@varve/${folder}`, `packages/${folder}`])),
  }
  for (const [name, target] of Object.entries(links)) symlinkSync(join(ROOT, target), at(`node_modules/${name}`))
  return { at, complaints: spawnSync(join(ROOT, 'node_modules/.bin/tsc'), { cwd: at(), encoding: 'utf8' }).stdout }
}
