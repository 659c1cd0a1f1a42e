import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { FOLDERS, ROOT } from '../../tools/src/workspace.js'
import { put, scratch } from '../support/helpers.js'

/** The folders of the workspace that have the libraries which pages install. */
const WORKSPACE = ['tests', 'packages/provider-aws', 'packages/provider-file', 'bench', ''].map((folder) =>
  join(ROOT, folder, 'node_modules'),
)

/** These pages install what only the release checks have, and are followed there. */
export const FOLLOWED_AT_RELEASE = [
  'docs/recipes/jest.md',
  'docs/recipes/lambda.md',
  'docs/recipes/nestjs.md',
  'docs/recipes/other-libraries.md',
  'docs/recipes/vaults.md',
]

const TSCONFIG = {
  compilerOptions: {
    strict: true,
    module: 'nodenext',
    types: ['node'],
    skipLibCheck: true,
    moduleDetection: 'force',
    noEmit: true,
    allowImportingTsExtensions: true,
    experimentalDecorators: true,
  },
}

/** The names that a page's `npm install` lines install, tarballs of this repository among them. */
export function installedBy(text) {
  const words = [...text.matchAll(/^npm install (.*?)(?: +#.*)?$/gm)].flatMap((match) => match[1].split(' '))
  return words.flatMap((word) => {
    if (word.endsWith('.tgz'))
      return FOLDERS.filter((each) => word.split(/varve-|[{},]|-\*/).includes(each)).map((each) => `@varve/${each}`)
    return word.startsWith('-') || word.startsWith('git+') ? [] : word.replace(/(?<=.)@.*/, '')
  })
}

function locate(name, folders) {
  if (name.startsWith('@varve/')) return join(ROOT, 'packages', name.slice('@varve/'.length))
  const found = folders.map((folder) => join(folder, name)).find((path) => existsSync(path))
  if (!found) throw new Error(`the page installs ${name}, which the tests do not have`)
  return found
}

/**
 * A project as the README's install leaves it, with the libraries that the page installs. They are linked, so `npm`
 * does nothing there, and `npx` only runs what is on the PATH.
 */
export function projectFor(text, { varve = ROOT, libraries = [] } = {}) {
  const at = scratch({ 'package.json': '{ "type": "module" }', 'tsconfig.json': JSON.stringify(TSCONFIG) })
  const folders = [...libraries, ...WORKSPACE]
  const names = [...new Set(['@types/node', ...installedBy(text)])]
  const links = names.map((name) => [name, locate(name, folders)])
  if (!names.some((name) => name.startsWith('@varve/'))) links.push(['varve', varve])
  for (const [name, target] of links) {
    mkdirSync(dirname(at(`node_modules/${name}`)), { recursive: true })
    symlinkSync(target, at(`node_modules/${name}`))
  }
  const programs = { npm: '', npx: 'exec "$@"', varve: `exec node ${join(varve, 'dist/bin/main.js')} "$@"` }
  for (const [name, script] of Object.entries(programs)) {
    put(at(`node_modules/.bin/${name}`), `#!/bin/sh\n${script}\n`)
    chmodSync(at(`node_modules/.bin/${name}`), 0o755)
  }
  const bins = [at('node_modules'), ...libraries, join(ROOT, 'node_modules')].map((folder) => join(folder, '.bin'))
  return { at, path: [...bins, process.env.PATH].join(':') }
}
