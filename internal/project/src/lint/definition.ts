import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { isWithin } from '../git.js'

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

/** The variables that a definition may read itself, as to choose its profile. No load sees that, so its code is searched. */
export function variablesNamedBy(definition: string | undefined): string[] {
  const texts = new Map<string, string>()
  if (definition !== undefined) readModules(resolve(definition), texts)
  const code = [...texts.values()].join('\n')
  if (/\bvariables\s*\(/.test(code)) return [/\w+/g, /[\w.-]+/g].flatMap((word) => code.match(word) ?? [])
  return [...code.matchAll(/\benv(?:\??\.|\[['"])(\w+)/g)].map(([, name = '']) => name)
}

/** Returns whether a file is outside the definition's folder, where other applications may read it too. */
export function isForeign(path: string, definition: string | undefined): boolean {
  if (definition === undefined || !existsSync(definition)) return false
  return !isWithin(realpathSync(dirname(definition)), realpathSync(path))
}
