import { relative } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The path of one of the demo's own files, from the working folder. */
export function bundled(name: string): string {
  return relative('.', fileURLToPath(new URL(`../config/${name}`, import.meta.url)))
}
