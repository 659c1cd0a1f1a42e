import { execFileSync } from 'node:child_process'
import { expect, it } from 'vitest'
import { ENTRY_POINTS } from '../tools/src/workspace.js'
import { ROOT, scratch } from './support/helpers.js'

/** Runs a module in a fresh process, in which `varve` is this repository, and parses what it prints. */
const printed = (code) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: ROOT, encoding: 'utf8' }))

it('loads neither Ajv nor HTTP to read a file', () => {
  const at = scratch({ 'app.yaml': 'port: 1' })
  const steps = printed(`
    import { createRequire } from 'node:module'
    import { file, jsonSchema, loadConfig } from 'varve'
    const loaded = () => ({
      ajv: Object.keys(createRequire(process.cwd() + '/').cache).some((path) => /node_modules.ajv/.test(path)),
      http: process.moduleLoadList.includes('NativeModule http'),
    })
    const config = await loadConfig({ providers: [file(${JSON.stringify(at('app.yaml'))})] })
    const first = loaded()
    jsonSchema({ type: 'object' })
    console.log(JSON.stringify([config.get('port'), first, loaded()]))`)
  expect(steps).toEqual([1, { ajv: false, http: false }, { ajv: true, http: false }])
})

it('gives every export of every entry point, and the same copy of those that share classes or state', () => {
  const found = printed(`
    import * as all from 'varve'
    const found = { missing: [], copied: [] }
    for (const subpath of ${JSON.stringify(ENTRY_POINTS.map(({ subpath }) => subpath))}) {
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
