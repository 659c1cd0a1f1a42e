import { transformSync } from 'esbuild'
import { describe, expect, it } from 'vitest'
import { ENTRY_POINTS } from '../../tools/src/workspace.js'
import { ageKey, hasAge, sopsText } from '../encrypted/sops-writer.js'
import { application, installed, program, SOURCES } from './application.js'
import { REPORT, readingProgram } from './reading.js'
import { run } from './shell.js'

function sopsFiles() {
  const { text, recipient } = ageKey()
  return { 'age.txt': text, 'secrets.yaml': sopsText({ http: { port: 83 } }, recipient) }
}

describe.each(SOURCES)(`from %s${hasAge ? '' : ' (without SOPS, which needs age)'}`, (_, prefix) => {
  const spec = program('settings.spec.ts', prefix)
  const readingSpec = `${readingProgram(prefix)}
    test('reads', async () => expect(await report()).toEqual(${JSON.stringify(REPORT)}))`
  const asCommonJs = (text) => transformSync(text, { loader: 'ts', format: 'cjs' }).code

  function expectPass(install, files) {
    const names = [
      ...ENTRY_POINTS.map(({ subpath }) => prefix + subpath),
      ...(prefix === 'varve/' ? ['varve', 'varve/read'] : []),
    ]
    const at = application(install, { 'entry-points.json': names, ...(hasAge && sopsFiles()), ...files })
    const jest = installed(install, 'node_modules/.bin/jest')
    const results = JSON.parse(run(at(), jest, '--json', '--runInBand', '--cacheDirectory', at('.cache')))
    expect(results.numPassedTestSuites).toBe(2)
    expect(results.numPassedTests).toBeGreaterThan(names.length)
    expect(results.numPendingTests).toBe(hasAge ? 0 : 1)
  }

  it('runs under Jest 29 with ts-jest', () => {
    expectPass('jest29', {
      'package.json': { jest: { preset: 'ts-jest' } },
      'tsconfig.json': { compilerOptions: { strict: true, target: 'es2022', module: 'commonjs' } },
      'settings.spec.ts': spec,
      'read.spec.ts': readingSpec,
    })
  })

  it('runs under Jest 30', () => {
    expectPass('current', { 'settings.spec.js': asCommonJs(spec), 'read.spec.js': asCommonJs(readingSpec) })
  })
})
