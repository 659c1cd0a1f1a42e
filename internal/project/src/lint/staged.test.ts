import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { application } from '../../../../tests/support/project.js'

function edited(name, staged, text) {
  const { at, varve } = application({
    'varve.config.js': `import { defineConfig, dotenvFiles, file } from 'varve'
      export default defineConfig(() => ({ providers: [file('a.yaml', { optional: true }), dotenvFiles()] }))`,
    [name]: staged,
  })
  const git = (...words) => execFileSync('git', words, { cwd: at() })
  git('init', '-q')
  git('add', '-f', name)
  if (text === undefined) rmSync(at(name))
  else writeFileSync(at(name), text)
  return { git, varve }
}

it.each([
  ['is still in the file', 'a.yaml', `password: ${CANARY}`, `port: 1\npassword: ${CANARY}`, 'a file that git tracks'],
  ['has left the file', 'a.yaml', `password: ${CANARY}`, 'port: 1', 'staged version'],
  ['has left a file that is now empty', 'a.yaml', `password: ${CANARY}`, '', 'staged version'],
  ['has left a .env file', '.env', `PASSWORD=${CANARY}`, 'PORT=1', 'staged version'],
  ['has left a .env file that is now empty', '.env', `PASSWORD=${CANARY}`, '', 'staged version'],
  ['is in a deleted .env file', '.env', `PASSWORD=${CANARY}`, undefined, 'staged version'],
])('reports once a staged secret that %s', (_, name, staged, text, reason) => {
  const { status, stdout, stderr } = edited(name, staged, text).varve('lint --json')
  expectNoCanary(stdout + stderr)
  const finding = { code: 'secret_in_clear', file: name, message: expect.stringContaining(reason) }
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({ status: 1, findings: [finding] })
})

it('passes once the file is staged again', () => {
  const { git, varve } = edited('a.yaml', `password: ${CANARY}`, 'port: 1')
  git('add', 'a.yaml')
  expect(varve('lint')).toMatchObject({ status: 0, stderr: '' })
})

it('warns if the staged version does not load', () => {
  const { status, stderr } = edited('a.yaml', `password: [${CANARY}`, 'port: 1').varve('lint')
  expectNoCanary(stderr)
  expect([status, stderr]).toEqual([0, expect.stringContaining('were not searched')])
})
