import { readlinkSync, realpathSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'

/** The key, on `globalThis`, of what file sources ask before they go to the disk. */
export const EDITOR: unique symbol = Symbol.for('varve.editor')

/** As many as Linux follows in one path. */
const MOST_LINKS = 40

/** The editor's unsaved text of a file, during an analysis. */
export function unsavedBytesOf(path: string): Buffer | undefined {
  return (globalThis as { [EDITOR]?: { unsaved(path: string): Buffer | undefined } })[EDITOR]?.unsaved(path)
}

function targetOf(path: string): string | undefined {
  try {
    return readlinkSync(path)
  } catch {
    return undefined
  }
}

function followLinks(path: string, links: number): string {
  try {
    return realpathSync.native(path)
  } catch {
    if (dirname(path) === path) return path
    const folder = followLinks(dirname(path), links)
    const target = links > 0 ? targetOf(path) : undefined
    return target === undefined ? join(folder, basename(path)) : followLinks(resolve(folder, target), links - 1)
  }
}

/** The real path of a file, or the one that it will have once it is saved. */
export function realPathOf(path: string): string {
  return followLinks(path, MOST_LINKS)
}
