import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { MAIN_ENTRY_POINTS } from '../tools/src/workspace.js'
import { ROOT, scratch } from './support/helpers.js'

/** Runs a module in a fresh process, in which `varve` is this repository, and parses what it prints. */
const printed = (code) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: ROOT, encoding: 'utf8' }))

it('loads each large library only when it is needed, and no HTTP for a file', () => {
  const steps = printed(`
    import { createRequire } from 'node:module'
    import { file, fromText, jsonSchema, loadConfig } from 'varve'
    const loaded = () => {
      const files = [...Object.keys(createRequire(process.cwd() + '/').cache), ...process.moduleLoadList].join('\\n')
      return ['yaml-library', 'toml-library', 'ajv.js', 'NativeModule http'].filter((name) => files.includes(name))
    }
    const steps = []
    for (const provider of [
      file(${JSON.stringify(scratch({ 'app.yaml': 'port: 1' })('app.yaml'))}),
      fromText('port: &anchor 2', 'yaml'),
      fromText('port = 3', 'toml'),
    ]) {
      const config = await loadConfig({ providers: [provider], onWarning() {} })
      steps.push([config.get('port'), ...loaded()])
    }
    jsonSchema({ type: 'object' })
    console.log(JSON.stringify([...steps, loaded()]))`)
  expect(steps).toEqual([
    [1],
    [2, 'yaml-library'],
    [3, 'yaml-library', 'toml-library'],
    ['yaml-library', 'toml-library', 'ajv.js'],
  ])
})

it('gives every export of every entry point, and the same copy of those that share classes or state', () => {
  const found = printed(`
    import * as all from 'varve'
    const found = { missing: [], copied: [] }
    for (const subpath of ${JSON.stringify(MAIN_ENTRY_POINTS.map(({ subpath }) => subpath))}) {
      for (const [name, value] of Object.entries(await import('varve/' + subpath))) {
        if (!(name in all)) found.missing.push(name)
        else if (all[name] !== value) found.copied.push(subpath)
      }
    }
    console.log(JSON.stringify(found))`)
  expect(found.missing).toEqual([])
  const shared = ['tree', 'core', 'core/kernel', 'provider-cli', 'schema', 'remote']
  expect(shared.filter((subpath) => found.copied.includes(subpath))).toEqual([])
})
