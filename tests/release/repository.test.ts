import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { FOLDERS, MAIN_ENTRY_POINTS } from '../../tools/src/workspace.js'
import { put, ROOT } from '../support/helpers.js'
import { installed } from './application.js'
import { copyRepository, run } from './shell.js'

it('installs from a git URL, with the command, every export and their types', () => {
  const at = (name = '') => installed('git', name)
  put(at('app.yaml'), 'db:\n  port: 5432')
  expect(run(at(), 'npx', '--no', 'varve', 'get', 'db.port', '--file', 'app.yaml', '--env', 'APP')).toBe('5432\n')
  put(
    at('app.ts'),
    `import { loadConfig, file, env } from 'varve'
    import { yamlFile } from 'varve/provider-file/yaml'
    const config = await loadConfig({ defaults: { db: { port: 0 } }, providers: [file('app.yaml'), yamlFile('app.yaml'), env({ prefix: 'APP' })] })
    const port: number = config.get('db.port')
    const all = await import('varve')
    const missing = []
    for (const subpath of ${JSON.stringify(MAIN_ENTRY_POINTS.map(({ subpath }) => subpath))}) {
      missing.push(...Object.keys(await import('varve/' + subpath)).filter((name) => !(name in all)))
    }
    console.log(port, missing)`,
  )
  run(at(), join(ROOT, 'node_modules/.bin/tsc'), '--strict', '--types', 'node', '--module', 'nodenext', 'app.ts')
  expect(run(at(), 'node', 'app.js')).toBe('5432 []\n')
  expect(run(at(), 'node', '--input-type=commonjs', '-p', "typeof require('varve').etcd")).toBe('function\n')
})

it.each([
  ['provider-env', 'major'],
  ['provider-file', 'minor'],
  ['provider-etcd', 'patch'],
  ['core', 'minor'],
])('bumps only %s for a %s change to it', (changed, bump) => {
  const at = copyRepository()
  run(at(), 'git', 'rm', '--quiet', '--ignore-unmatch', '.changeset/*.md')
  symlinkSync(join(ROOT, 'node_modules'), at('node_modules'))
  put(at('.changeset/one.md'), `---\n'@varve/${changed}': ${bump}\n---\n\nA change.\n`)
  run(at(), join(ROOT, 'node_modules/.bin/changeset'), 'version')
  const version = (root, folder) =>
    JSON.parse(readFileSync(join(root, 'packages', folder, 'package.json'), 'utf8')).version
  expect(FOLDERS.filter((folder) => version(at(), folder) !== version(ROOT, folder))).toEqual([changed])
})

it('has changesets that name only packages of the workspace', () => {
  const at = copyRepository()
  symlinkSync(join(ROOT, 'node_modules'), at('node_modules'))
  expect(run(at(), join(ROOT, 'node_modules/.bin/changeset'), 'status')).toContain('bumped')
})
