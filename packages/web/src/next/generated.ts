// The files that the bundler gets from Varve.
import { existsSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { replaceFile } from '@varve/project'

const FOLDER = '.varve'

/** The absolute paths of one mode's files. A build and a development server may run together, so each has its own. */
export interface Generated {
  /** The application's folder. */
  readonly root: string
  readonly browser: string
  readonly server: string
  readonly loader: string
}

export function generatedIn(root: string, mode: string): Generated {
  const at = (name: string): string => join(root, FOLDER, mode, name)
  return { root, browser: at('browser.mjs'), server: at('server.mjs'), loader: at('loader.cjs') }
}

/** The bundler watches these files, so it must see neither half of one nor a write that changes nothing. */
function write(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) replaceFile(path, text)
}

/** A loader that refuses the definition, and passes any other file of that name. */
function loaderFor(definition: string): string {
  const message = `${basename(definition)} is for the server, but browser code imports it. Write "import type", and read the values with publicValues from varve/web`
  return `const { realpathSync } = require('node:fs')
module.exports = function (source) {
  if (realpathSync(this.resourcePath) !== realpathSync(${JSON.stringify(definition)})) return source
  throw Object.assign(new Error(${JSON.stringify(message)}), { stack: '' })
}
`
}

export function writeGenerated(generated: Generated, definition: string, browser: string, server = browser): void {
  write(join(generated.root, FOLDER, '.gitignore'), '*\n')
  write(generated.loader, loaderFor(definition))
  write(generated.server, server)
  write(generated.browser, browser)
}

/** A module whose error Next shows in its overlay. */
export function failingModule(message: string): string {
  return `export function publicValues() {}\nthrow new Error(${JSON.stringify(message)})\n`
}
