import { existsSync, readFileSync } from 'node:fs'

/** The version of the package `varve`, which holds this file at a depth that differs between a clone and an install. */
export function version(): string {
  for (
    let folder = new URL('.', import.meta.url);
    folder.href !== new URL('..', folder).href;
    folder = new URL('..', folder)
  ) {
    const path = new URL('package.json', folder)
    const manifest = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined
    if (manifest?.name === 'varve') return manifest.version
  }
  return 'unknown'
}
