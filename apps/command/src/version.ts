import { existsSync, readFileSync } from 'node:fs'

/** The version of the package `varve`, which holds this file at a depth that differs between a clone and an install. */
export function version(): string {
  let folder = new URL('.', import.meta.url)
  while (folder.pathname !== new URL('..', folder).pathname) {
    const path = new URL('package.json', folder)
    const manifest = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined
    if (manifest?.name === 'varve') return manifest.version
    folder = new URL('..', folder)
  }
  return 'unknown'
}
