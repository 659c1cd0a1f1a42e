import { loadConfigSync, readConfigSync, tolerant, wrapProvider } from '@varve/core'
import { configDir, directory, file, findFile } from '@varve/provider-file'
import { yaml } from '@varve/provider-file/yaml'
import { expect, it } from 'vitest'
import { failure, scratch } from '../../../tests/support/helpers.js'

const USE_YAML_FILE = 'cannot wait; use yamlFile(), jsonFile() or the like in place of file()'
const LIST_FORMATS = 'cannot wait; list the formats to read, as in formats: [yaml, json]'
const waiting = (inner) => wrapProvider(inner, { load: async (context) => inner.load(context) })

it.each([
  ['file', (at) => file(at('default.yaml')), USE_YAML_FILE],
  ['a wrapped file', (at) => tolerant(file(at('default.yaml'))), USE_YAML_FILE],
  ['configDir', (at) => configDir(at()), LIST_FORMATS],
  ['directory', (at) => directory(at()), LIST_FORMATS],
  ['findFile', (at) => findFile({ name: 'default', paths: [at()] }), LIST_FORMATS],
  ['an asynchronous wrapper alone', (at) => waiting(file(at('default.yaml'), { format: yaml })), 'cannot wait'],
])('ends the error of a synchronous load with the remedy, if any, for %s', (_, provider, ending) => {
  const at = scratch({ 'default.yaml': 'a: 1' })
  for (const load of [loadConfigSync, readConfigSync]) {
    const { code, message } = failure(() => load({ providers: [provider(at)] }))
    expect([code, message.slice(-ending.length)]).toEqual(['async', ending])
  }
})
