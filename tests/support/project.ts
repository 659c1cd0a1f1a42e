import { mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { node, ROOT, scratch } from './helpers.js'

export const COMMAND = join(ROOT, 'apps/command/dist/main.js')

/** A folder with these files, in which `varve` and `zod` can be imported, and a function that runs the command there. */
export function application(files) {
  const at = scratch({ 'package.json': '{ "type": "module" }', ...files })
  mkdirSync(at('node_modules'))
  symlinkSync(ROOT, at('node_modules/varve'))
  symlinkSync(join(ROOT, 'tests/node_modules/zod'), at('node_modules/zod'))
  const varve = (line, env = {}) =>
    node([COMMAND, ...(Array.isArray(line) ? line : line.split(' '))], { cwd: at(), env })
  return { at, varve }
}
