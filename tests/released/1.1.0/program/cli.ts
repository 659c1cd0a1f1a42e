import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { test } from 'node:test'
import { fileURLToPath } from 'node:url'

const APPLICATION = fileURLToPath(new URL('support/application.js', import.meta.url))

const RUNS: [behaviour: string, kind: 'commands' | 'plain', line: string, status: number, output: RegExp][] = [
  ['a right command line returns', 'commands', 'send --to ops a --port 2', 0, /^parsed\n$/],
  ['the version is printed', 'commands', '--version', 0, /^1\.4\.0\n$/],
  ['a required flag must be given', 'commands', 'send a', 2, /^$/],
  ['arguments are counted', 'commands', 'send --to ops', 2, /^$/],
  ['a standalone command runs, and exits', 'commands', 'init a', 0, /^init a\n$/],
  ['built-in commands can be turned off', 'commands', 'help', 2, /^$/],
  ['built-in commands can be turned on', 'plain', 'help', 0, /<url>/],
  ['a function checks the arguments', 'plain', 'nonsense', 2, /^$/],
]

for (const [behaviour, KIND, line, status, output] of RUNS) {
  test(behaviour, () => {
    const run = spawnSync(process.execPath, [APPLICATION, ...line.split(' ')], { env: { KIND }, encoding: 'utf8' })
    assert.equal(run.status, status, run.stderr)
    assert.match(run.stdout, output)
  })
}
