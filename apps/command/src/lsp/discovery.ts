// Which definitions a workspace has, and may run.
import fs from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { definitionFiles, foldersUpFrom, isWithin, realPathOf } from '@varve/project'

const SKIPPED = /^(\..*|node_modules|dist|build|out|coverage|target|vendor)$/
const MOST_FOLDERS = 10_000

export function mayRun(definition: string, roots: readonly string[]): boolean {
  return [definition, realPathOf(definition)].every(
    (path) => roots.some((root) => isWithin(root, path)) && !path.split(sep).includes('node_modules'),
  )
}

function definitionIn(folder: string): string[] {
  try {
    return definitionFiles(folder)
      .slice(0, 1)
      .map((name) => join(folder, name))
  } catch {
    return []
  }
}

/** The definitions in the folders above a file, nearest first. */
export function definitionsAbove(file: string): string[] {
  return foldersUpFrom(dirname(file)).flatMap(definitionIn)
}

/** Looks in the shallowest folders first, and follows no link. */
export async function definitionsUnder(workspace: string): Promise<string[]> {
  const found: string[] = []
  const folders = [workspace]
  for (const folder of folders) {
    const entries = await fs.promises.readdir(folder, { withFileTypes: true }).catch(() => [])
    if (entries.some(({ name }) => name.startsWith('varve.config.'))) found.push(...definitionIn(folder))
    for (const entry of entries) {
      if (entry.isDirectory() && !SKIPPED.test(entry.name) && folders.length < MOST_FOLDERS)
        folders.push(join(folder, entry.name))
    }
  }
  return found
}
