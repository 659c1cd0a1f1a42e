// The code that carries public values to a page.
import type { PublicData } from './select.js'

/** The global that the script sets, and that `publicValues` reads. */
export const DEPLOYED = '__VARVE_PUBLIC__'
/** The global in which a server notes that `publicValues` has given the values of the build. */
export const BUILT = '__VARVE_BUILT__'

/** An expression for the values, frozen. It is ASCII with no `<`, so it is safe in any script element and encoding. */
function expressionFor(values: PublicData): string {
  const text = JSON.stringify(values)
    .replace(/['\\]/g, '\\$&')
    .replace(/[<\x7f-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return `JSON.parse('${text}',(_,v)=>Object.freeze(v))`
}

/** A classic script that gives a page its values. */
export function scriptFor(values: PublicData): string {
  return `globalThis.${DEPLOYED}=${expressionFor(values)};`
}

/** Where a module runs. In `development` it ignores a script, which a server may have made before the last edit. */
type ModuleUse = 'browser' | 'server' | 'development'

const BODIES: Readonly<Record<ModuleUse, string>> = {
  browser: `globalThis.${DEPLOYED} ?? built`,
  server: `globalThis.${DEPLOYED} ?? (globalThis.${BUILT} = built)`,
  development: 'built',
}

/** The module that a bundler puts in place of `varve/web`. */
export function moduleFor(values: PublicData, use: ModuleUse): string {
  return `const built = ${expressionFor(values)}\nexport function publicValues() {\n  return ${BODIES[use]}\n}\n`
}
