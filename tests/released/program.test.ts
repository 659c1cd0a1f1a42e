import { symlinkSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { expect, it } from 'vitest'
import { certificates } from '../remote/servers.js'
import { compile } from '../support/compile.js'
import { node, ROOT } from '../support/helpers.js'
import { PROGRAM_FILES } from './program-files.js'

const TOPICS = Object.keys(PROGRAM_FILES).filter((path) => basename(dirname(path)) === 'program')
// The command runs as a process of its own, so how the library is imported makes no difference to it.
const COMMAND_TOPICS = TOPICS.filter((path) => basename(path) === 'command.ts')
const LIBRARY_TOPICS = TOPICS.filter((path) => !COMMAND_TOPICS.includes(path))

const PACKAGE_IMPORT = /from '@varve\/([\w/-]+)'/g

function fromPackages(text: string): string {
  return text
}

function fromSubpaths(text: string): string {
  return text.replace(PACKAGE_IMPORT, "from 'varve/$1'")
}

function fromRoot(text: string): string {
  return text.replace(PACKAGE_IMPORT, "from 'varve'")
}

it.each([
  ['the library, imported from its packages', LIBRARY_TOPICS, fromPackages],
  ['the library, imported from subpaths of varve', LIBRARY_TOPICS, fromSubpaths],
  ['the library, imported from varve itself', LIBRARY_TOPICS, fromRoot],
  ['the command', COMMAND_TOPICS, fromPackages],
])('compiles and runs the released programs for %s', (_, topics, withImports) => {
  const files = Object.entries(PROGRAM_FILES).map(([path, text]) => [path, withImports(text)])
  const { at, complaints } = compile(Object.fromEntries(files))
  expect(complaints).toBe('')
  // npm installs jiti along with varve, but a link does not. Node 20 needs it for TypeScript script files.
  symlinkSync(join(ROOT, 'packages/provider-file/node_modules/jiti'), at('node_modules/jiti'))

  const env = { CERTIFICATES: certificates().at() }
  for (const topic of topics) {
    const { status, stdout, stderr } = node(['--test-reporter=tap', topic.replace(/\.ts$/, '.js')], { cwd: at(), env })
    expect.soft(status, `${topic}\n${stdout}${stderr}`).toBe(0)
    // A process that ends early with status 0 has proved nothing.
    expect.soft(stdout, topic).toMatch(/^# pass [1-9]/m)
  }
})
