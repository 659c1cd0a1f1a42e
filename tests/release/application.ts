import { mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { inject } from 'vitest'
import { put, ROOT } from '../support/helpers.js'
import { run } from './shell.js'

/** Each way to install Varve, and how the names of its entry points then start. */
export const SOURCES = [
  ['the tarballs', '@varve/'],
  ['the git URL', 'varve/'],
]

/** The entry points whose types name a framework's, which these checks do not install. */
export const PLUGINS = ['web/vite', 'web/next']

/** A path among the shared installs. */
export const installed = (...names) => join(inject('installs'), ...names)

/** The text of a file in `programs`, importing Varve by this prefix. */
export function program(name, prefix) {
  return readFileSync(join(ROOT, 'tests/release/programs', name), 'utf8').replaceAll("'@varve/", `'${prefix}`)
}

/** A new CommonJS project with these files, which finds its packages in a shared install. */
export function application(install, files) {
  const folder = mkdtempSync(installed(install, 'application-'))
  const at = (name = '') => join(folder, name)
  for (const [name, content] of Object.entries({ 'package.json': {}, ...files })) {
    put(at(name), typeof content === 'string' ? content : JSON.stringify(content))
  }
  return at
}

/** Runs TypeScript 5 in an application, and gives its output. */
export const compile = (at) => run(at(), installed('current/node_modules/.bin/tsc'))
