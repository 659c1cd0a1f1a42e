import { createHash } from 'node:crypto'
import { copyFileSync, createReadStream, lstatSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { link } from './links.js'

/** How the text starts that Git LFS commits in place of a file. */
export const POINTER_START = 'version https://git-lfs.github.com/spec/v1'
const LARGEST_POINTER = 1024
/** A link saves the copying of a larger file, but a module has to be a file under its own name. */
const LARGEST_MODULE = 1024 * 1024

function hasSize(path: string, size: number): boolean {
  const stats = statSync(path, { throwIfNoEntry: false })
  return stats?.isFile() === true && stats.size === size
}

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of createReadStream(path)) hash.update(chunk)
  return hash.digest('hex')
}

/**
 * Replaces a pointer at `copy` with its content, from the store of Git LFS or from the work tree's file.
 * Returns false if the content is in neither.
 */
export async function fillPointer(copy: string, real: string, store: string): Promise<boolean> {
  const stats = lstatSync(copy, { throwIfNoEntry: false })
  if (!stats?.isFile() || stats.size > LARGEST_POINTER) return true
  const pointer = readFileSync(copy, 'utf8')
  const [, id, digits] = /^oid sha256:([0-9a-f]{64})\r?\nsize (\d+)/m.exec(pointer) ?? []
  if (!pointer.startsWith(POINTER_START) || id === undefined) return true
  // A work tree that has the same pointer has not changed the file.
  if (hasSize(real, stats.size) && readFileSync(real, 'utf8') === pointer) return true

  const size = Number(digits)
  const stored = join(store, 'objects', id.slice(0, 2), id.slice(2, 4), id)
  const isStored = hasSize(stored, size)
  if (!isStored && !(hasSize(real, size) && (await hashOf(real)) === id)) return false
  rmSync(copy)
  const place = size > LARGEST_MODULE ? link : copyFileSync
  place(isStored ? stored : real, copy)
  return true
}
