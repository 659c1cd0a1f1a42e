import fs from 'node:fs'
import { join, relative } from 'node:path'
import { fail } from '@varve/tree'
import { foldersUpFrom, rootAbove } from './parents.js'

const USUAL_NAMES = ['ts', 'mts', 'js', 'mjs', 'cjs'].map((extension) => `varve.config.${extension}`)

/** The files in a folder that have a definition's name. A broken link counts, so that it is not passed over. */
export function definitionFiles(folder: string): string[] {
  return USUAL_NAMES.filter((name) => fs.lstatSync(join(folder, name), { throwIfNoEntry: false }))
}

/** A folder and then its parents, as far as the nearest root. If there is no root, only the folder. */
function foldersFrom(start: string): string[] {
  const folders = foldersUpFrom(start)
  const root = rootAbove(start)
  return root === undefined ? [start] : folders.slice(0, folders.indexOf(root) + 1)
}

/** The nearest folder in or above `start` that has definitions, and their names. `start` is absolute. */
export function nearestDefinitions(start: string): { folder: string; names: string[] } {
  const folder = foldersFrom(start).find((each) => definitionFiles(each).length > 0) ?? start
  return { folder, names: definitionFiles(folder) }
}

/** The nearest definition, which must be alone in its folder. Its relative paths are meant to start there. */
export function findDefinition(start: string): { folder: string; name: string } | undefined {
  const { folder, names } = nearestDefinitions(start)
  const [name, other] = names
  const where = folder === start ? 'here' : `in ${relative(start, folder)}`
  if (other) fail('bad_usage', `both ${name} and ${other} are ${where}; choose one with --config`)
  return name === undefined ? undefined : { folder, name }
}
