import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'

/** Makes a folder with these files inside the working folder, and gives a function from a name in it to a path. */
export function folder(files: Record<string, string> = {}): (name?: string) => string {
  const root = mkdtempSync(resolve('files-'))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  return (name = '') => join(root, name)
}
