// Modules that have the exports of a built file, and load that file only when one of them is first called.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { Plugin } from 'esbuild'

/** Source text for a function, or an object of functions and plain values, that passes each call on to `real`. */
function standInFor(value: unknown, real: string): string {
  if (typeof value === 'function') {
    if (/^class\b/.test(String(value))) throw new Error(`${real} is a class, so it cannot be loaded late`)
    return `(...given) => ${real}(...given)`
  }
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const members = Object.entries(value).map(([key, member]) => `${key}: ${standInFor(member, `${real}.${key}`)}`)
  return `{ ${members.join(', ')} }`
}

/** What a bundle needs to hold stand-ins. */
export interface StandIns {
  readonly plugin: Plugin
  /** The calls of `require`. They are kept from esbuild, which would rename them, since file tracers look for that name. */
  readonly banner: string
}

/** `late` has the files that get a stand-in, each with the CommonJS file to load. Both are relative to `folder`. */
export function standIns(folder: string, late: ReadonlyMap<string, string>): StandIns {
  const targets = [...new Set(late.values())]
  const loaders = targets.map(
    (target, index) => `let late${index}\nconst loadLate${index} = () => (late${index} ??= require('./${target}'))\n`,
  )
  const plugin: Plugin = {
    name: 'stand-ins',
    setup(bundler) {
      const byPath = new Map([...late].map(([file, target]) => [join(folder, file), targets.indexOf(target)]))
      bundler.onLoad({ filter: /\.c?js$/ }, async ({ path }) => {
        if (!byPath.has(path)) return undefined
        const exported = Object.entries(await import(pathToFileURL(path).href))
        const named = exported.filter(([name]) => /^\w+$/.test(name) && name !== 'default')
        const real = `loadLate${byPath.get(path)}()`
        const lines = named.map(([name, value]) => `export const ${name} = ${standInFor(value, `${real}.${name}`)}`)
        return { contents: lines.join('\n') }
      })
    },
  }
  const head = "import { createRequire } from 'node:module'\nconst require = createRequire(import.meta.url)\n"
  return { plugin, banner: head + loaders.join('') }
}
