import { existsSync, realpathSync } from 'node:fs'
import { dirname, relative, sep } from 'node:path'
import { modulesOf } from '../modules.js'
import { realPathOf } from '../unsaved.js'
import { isWithin } from '../within.js'

/** The variables that a definition may read itself, as to choose its profile. No load sees that, so its code is searched. */
export function variablesNamedBy(definition: string | undefined): string[] {
  const code = definition === undefined ? '' : [...modulesOf(definition).values()].join('\n')
  if (/\bvariables\s*\(/.test(code)) return [/\w+/g, /[\w.-]+/g].flatMap((word) => code.match(word) ?? [])
  return [...code.matchAll(/\benv(?:\??\.|\[['"])(\w+)/g)].map(([, name = '']) => name)
}

/** Returns whether a file is installed, or outside the definition's folder, where other applications may read it too. */
export function isForeign(path: string, definition: string | undefined): boolean {
  if (definition === undefined || !existsSync(definition)) return false
  const [folder, real] = [realpathSync(dirname(definition)), realPathOf(path)]
  return !isWithin(folder, real) || relative(folder, real).split(sep).includes('node_modules')
}
