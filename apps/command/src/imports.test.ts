import { execFileSync } from 'node:child_process'
import { readFileSync, symlinkSync } from 'node:fs'
import { expect, it } from 'vitest'
import { node, put, scratch } from '../../../tests/support/helpers.js'
import { application, COMMAND } from '../../../tests/support/project.js'

const SETTINGS = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false'

it('follows imports with --imports, and advises that without it', () => {
  const { varve } = application({ 'a.yaml': '$import: b.yaml', 'b.yaml': '\nport: 1' })
  expect(varve('explain port -f a.yaml --imports').stdout).toContain('b.yaml:2')
  expect(varve('check -f a.yaml').stderr).toContain('--imports')
})

it("leaves an imported file's overridden value", () => {
  const { varve, at } = application({ 'a.yaml': '$import: b.yaml\nport: 2\n', 'b.yaml': 'port: 1\n' })
  expect(varve('lint --fix -f a.yaml --imports')).toMatchObject({ status: 0, stderr: '' })
  expect(readFileSync(at('b.yaml'), 'utf8')).toBe('port: 1\n')
})

it.each([false, true])("reads a revision's own imports (sparse: %s)", (isSparse) => {
  const at = scratch({
    '.gitignore': 'node_modules',
    'app/a.yaml': '$import: [../base.yaml, { package: own/base }, { package: other/b.yaml }]\nover: 2',
    'base.yaml': 'parent: 1',
    'own/package.json': '{ "name": "own", "exports": { "./base": "./b.yaml" } }',
    'own/b.yaml': 'own: 1',
    'unused/a': '',
    'node_modules/other/b.yaml': 'other: 1\nover: 1',
  })
  symlinkSync('../own', at('node_modules/own'))
  for (const line of ['init', 'add .', 'commit -m one', ...(isSparse ? ['sparse-checkout set app own'] : [])])
    execFileSync('git', `${SETTINGS} ${line}`.split(' '), { cwd: at(), stdio: 'ignore' })
  put(at('base.yaml'), 'parent: 2')
  put(at('own/b.yaml'), 'own: 2')
  const { stdout, stderr } = node([COMMAND, ...'diff --rev HEAD -f a.yaml --imports --json'.split(' ')], {
    cwd: at('app'),
  })
  expect(stderr).toBe('')
  const changed = (path, source) => ({ path, before: { value: 1, origin: { source } }, after: { value: 2 } })
  expect(JSON.parse(stdout)).toMatchObject({
    changes: [changed('parent', '../base.yaml'), changed('own', '../own/b.yaml')],
    hidden: [],
  })
})

it('reports a finding at its line in an imported file', () => {
  const { varve, at } = application({ 'a.yaml': '$import: b.yaml\n', 'b.yaml': '\npassword: hunter2hunter2\n' })
  for (const line of ['init', 'add b.yaml']) execFileSync('git', line.split(' '), { cwd: at(), stdio: 'ignore' })
  expect(varve('lint -f a.yaml --imports').stderr).toMatch(/^b.yaml:2:.*in clear/)
})
