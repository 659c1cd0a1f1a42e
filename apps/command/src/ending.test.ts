import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { application, COMMAND } from '../../../tests/support/project.js'

const definition = (providers) => `import { configDir, defineConfig, file } from 'varve'
  export default defineConfig(() => ({ defaults: { a: 1 }, providers: [${providers}] }), { profiles: ['one', 'two'] })`

const PRINTING = ['explain', 'get a', 'check', 'convert --to json', 'diff one two', 'lint --json', 'generate sample']
const LOADING = [...PRINTING.slice(0, -1), 'set a 2', 'unset a', 'watch', 'run -- true']

/** Runs a line of bash, in which `varve` is the command. */
function shell(at, line) {
  const script = `varve() { "${process.execPath}" "${COMMAND}" "$@"; }; ${line}`
  return spawnSync('bash', ['-o', 'pipefail', '-c', script], { cwd: at(), encoding: 'utf8' })
}

describe.each([
  ['a missing file', { 'varve.config.js': definition("file('none.yaml')") }],
  ['a folder in place of a file', { 'varve.config.js': definition("file('a.yaml')"), 'a.yaml/x': '' }],
  ['a definition that throws', { 'varve.config.js': 'throw new Error()' }],
])('with %s', (_, files) => {
  it.each(LOADING)('%s fails', (line) => {
    const { status, stderr } = application(files).varve(line)
    expect([status, stderr]).toEqual([line.startsWith('diff') ? 2 : 1, expect.stringMatching(/^[^\n]*: error: /)])
  })
})

it.each(['process.exit(0)', 'await new Promise(() => {})'])('fails for a definition with %s', (text) => {
  const { status, stderr } = application({ 'varve.config.js': text }).varve('check')
  expect([status, stderr]).toEqual([1, expect.stringContaining('ended the process')])
})

it.runIf(existsSync('/dev/full')).each([...PRINTING, '--help'])('%s fails if the disk is full', (line) => {
  const { status, stderr } = shell(application({ 'varve.config.js': definition('') }).at, `varve ${line} > /dev/full`)
  expect([status, stderr]).toEqual([line.startsWith('diff') ? 2 : 1, 'varve: error: cannot write the output: ENOSPC\n'])
})

it('keeps its status, and says nothing of a reader that has left', () => {
  const { at } = application({
    'varve.config.js': definition('file(`${profile}.yaml`)').replace('() =>', '({ profile }) =>'),
    'one.yaml': '',
  })
  expect(shell(at, 'varve explain | true')).toMatchObject({ status: 0, stderr: '' })
  expect(shell(at, 'varve check --all-profiles | true').status).toBe(1)
})
