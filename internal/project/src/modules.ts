import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'

const RELATIVE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](\.\.?(?:\/[^'"]*)?)['"]/g
const ENDINGS = ['', '.ts', '.js', '/index.ts', '/index.js']

/** Adds the text of a module, and of those that it imports by a relative path. */
function readModules(path: string, texts: Map<string, string>): void {
  const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, 'ts')]
  for (const candidate of candidates) {
    if (!existsSync(candidate) || !statSync(candidate).isFile()) continue
    const real = realpathSync(candidate)
    if (texts.has(real)) continue
    const text = readFileSync(real, 'utf8')
    texts.set(real, text)
    for (const [, name = ''] of text.matchAll(RELATIVE_IMPORT)) readModules(resolve(dirname(real), name), texts)
  }
}

/** The text of a definition and of the modules that it imports by a relative path, by their real paths. */
export function modulesOf(definition: string): Map<string, string> {
  const texts = new Map<string, string>()
  readModules(resolve(definition), texts)
  return texts
}
