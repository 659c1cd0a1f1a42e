import { join } from 'node:path'
import ts from 'typescript5'
import { expect, it } from 'vitest'
import { ROOT } from './support/helpers.js'

const FILE = join(ROOT, 'tests/editing.ts')
const PRELUDE = `import { type Config, loadConfigSync } from '@varve/core'
const config = loadConfigSync({ defaults: { http: { port: 1, host: '' }, name: '' } })
`
let text = ''
const options = {
  strict: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022,
  types: [],
  lib: ['lib.es2022.d.ts'],
}
const editor = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? text : ''),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? text : (ts.sys.readFile(name) ?? '')),
})

/** What an editor offers at the bar. */
function offered(line) {
  text = PRELUDE + line.replace('|', '')
  return editor.getCompletionsAtPosition(FILE, PRELUDE.length + line.indexOf('|'), {})?.entries.map(({ name }) => name)
}

it.each(['get', 'copy', 'int', 'string', 'duration', 'list', 'map', 'explain'])(
  'completes the path of %s',
  (method) => {
    expect(offered(`config.${method}('|')`)).toEqual(expect.arrayContaining(['http', 'name']))
    expect(offered(`config.${method}('http.|')`)).toEqual(expect.arrayContaining(['http.port', 'http.host']))
  },
)

it('still takes any path there', () => {
  text = `${PRELUDE}declare const some: string
    const values: (number | undefined)[] = [config.int('no.such'), config.int(some), config.int(['a']), config.int<undefined>('a', undefined)]
    config.explain('no.such'); config.list(some, 'int'); config.map('x', {})
    const wider: Config = config`
  expect(editor.getSemanticDiagnostics(FILE).map(({ messageText }) => messageText)).toEqual([])
})
