import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, rmSync, symlinkSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { CANARY, expectNoCanary } from '../../../../tests/support/canary.js'
import { node, put, scratch } from '../../../../tests/support/helpers.js'
import { COMMAND } from '../../../../tests/support/project.js'

const SETTINGS = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false']
const tryGit = (cwd, line, env = {}) =>
  spawnSync('git', [...SETTINGS.flatMap((each) => ['-c', each]), ...line.split(' ')], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })

function git(cwd, ...lines) {
  const results = lines.map((line) => tryGit(cwd, line))
  for (const { status, stderr } of results) expect(status, stderr).toBe(0)
  return results.at(-1).stdout
}

/** A scratch folder with a repository in `main`, which has `files` committed. */
function repository(files) {
  const at = scratch(Object.fromEntries(Object.entries(files).map(([name, text]) => [`main/${name}`, text])))
  git(at('main'), 'init', 'add .', 'commit -m one')
  return at
}

const varve = (cwd, line, env = {}) => node([COMMAND, ...line.split(' ')], { cwd, env })
const CHANGED = { status: 0, stderr: '', stdout: expect.stringMatching(/^- port +1 .*\n\+ port +2 /m) }

function hook(at, line) {
  put(at('main/.git/hooks/pre-commit'), `#!/bin/sh\n${line.replace('varve', `'${process.execPath}' '${COMMAND}'`)}\n`)
  chmodSync(at('main/.git/hooks/pre-commit'), 0o755)
}

describe.skipIf(spawnSync('git', ['--version']).status !== 0)('git', () => {
  it.each([
    ['linked', 'commit -m two'],
    ['linked', 'commit -am two'],
    ['main', 'commit -m two app/a.yaml'],
    ['main', '--git-dir=.git --work-tree=. commit -m two'],
  ])('gives right answers in a hook of the %s work tree, on %s', (folder, line) => {
    const at = repository({ 'app/a.yaml': 'port: 1' })
    git(at('main'), 'worktree add ../linked')
    put(at(`${folder}/app/a.yaml`), `port: 2\npassword: ${CANARY}`)
    git(at(folder), 'add .')
    hook(at, 'varve lint -f app/a.yaml')
    expect(tryGit(at(folder), line)).toMatchObject({ status: 1, stderr: expect.stringMatching(/a.yaml:2.* password/) })
    hook(at, 'cd app && varve diff --rev HEAD --exit-code -f a.yaml')
    expect(tryGit(at(folder), line)).toMatchObject({ status: 1, stderr: CHANGED.stdout })
  })

  it('lints a file that only the index of the commit under way has', () => {
    const at = repository({ 'a.yaml': 'port: 1' })
    put(at('main/b.yaml'), `password: ${CANARY}`)
    const env = { GIT_INDEX_FILE: at('index') }
    hook(at, 'varve lint -f b.yaml')
    tryGit(at('main'), 'add .', env)
    expect(tryGit(at('main'), 'commit -m two', env).stderr).toMatch(/b.yaml:1.* password/)
  })

  it('uses a repository that only variables name', () => {
    const at = repository({ 'app/a.local.yaml': `port: 1\npassword: ${CANARY}` })
    git(at('main'), 'clone --bare . ../bare')
    rmSync(at('main/.git'), { recursive: true })
    const env = { GIT_DIR: '../../bare', GIT_WORK_TREE: '..' }
    tryGit(at('main/app'), 'reset', env)
    put(at('main/app/a.local.yaml'), `port: 2\npassword: ${CANARY}`)
    expect(varve(at('main/app'), 'diff --rev HEAD -f a.local.yaml', env)).toMatchObject(CHANGED)
    expect(varve(at('main/app'), 'lint -f a.local.yaml', env).stderr).toMatch(/a.local.yaml:2.* password/)
  })

  it.each([
    [
      'distrusts the owner',
      () => ({ GIT_TEST_ASSUME_DIFFERENT_OWNER: '1', GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' }),
      'safe.directory',
    ],
    ['has a damaged index', (at) => put(at('main/.git/index'), 'x'), 'index'],
    ['has a damaged repository', (at) => rmSync(at('main/.git/HEAD')), 'not a git repository'],
    ['is not installed', (at) => ({ PATH: at('nowhere') }), 'git could not be started'],
  ])('fails both commands where git %s', (_, spoil, message) => {
    const at = repository({ 'a.yaml': `password: ${CANARY}` })
    const env = spoil(at)
    const results = ['lint', 'diff --rev HEAD'].map((line) => varve(at('main'), `${line} -f a.yaml`, env))
    const stderr = expect.stringContaining(message)
    expect(results).toMatchObject([1, 2].map((status) => ({ status, stderr, stdout: '' })))
    expectNoCanary(results)
  })

  it('lints without git where there is no repository', () => {
    const at = scratch({ 'a.yaml': 'port: 1' })
    expect(varve(at(), 'lint -f a.yaml', { PATH: at('nowhere') })).toMatchObject({ status: 0, stderr: '' })
  })

  it("follows absolute links to the revision's file, and refuses one that it cannot follow", () => {
    const at = repository({ 'real/a.yaml': 'port: 1' })
    symlinkSync(at('main'), at('alias'))
    symlinkSync(at('main/real/a.yaml'), at('main/file.yaml'))
    symlinkSync(at('alias/real'), at('main/folder'))
    git(at('main'), 'add .', 'commit -m two')
    symlinkSync(at('main/real/a.yaml'), at('main/untracked.yaml'))
    put(at('main/own/note'), '')
    symlinkSync('../real/a.yaml', at('main/own/a.yaml'))
    put(at('main/real/a.yaml'), 'port: 2')
    for (const name of ['file.yaml', 'folder/a.yaml', 'untracked.yaml'])
      expect(varve(at('main'), `diff --rev HEAD -f ${name}`)).toMatchObject(CHANGED)
    expect(varve(at('main'), 'diff --rev HEAD -f own/a.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a link in an untracked folder'),
    })
  })

  it('needs no right to make symbolic links', () => {
    const at = repository({ 'a.yaml': 'port: 1' })
    put(at('main/a.yaml'), 'port: 2')
    for (const name of ['main/b', 'main/own/c', 'd']) put(at(`${name}.yaml`), `${name.at(-1)}: 1`)
    put(
      at('forbid.cjs'),
      `const fs = require('node:fs'), { symlinkSync } = fs
      fs.symlinkSync = (target, path, type) => {
        if (type !== 'junction') throw Object.assign(new Error(), { code: 'EPERM' })
        symlinkSync(target, path, type)
      }
      require('node:module').syncBuiltinESMExports()`,
    )
    const line = 'diff --rev HEAD --json -f a.yaml -f b.yaml -f own/c.yaml -f ../d.yaml'
    const { stdout, stderr } = varve(at('main'), line, { NODE_OPTIONS: `--require ${at('forbid.cjs')}` })
    expect(stderr).toBe('')
    expect(JSON.parse(stdout).changes).toMatchObject([{ path: 'port', before: { value: 1 }, after: { value: 2 } }])
    expect(existsSync(at('main/own/c.yaml'))).toBe(true)
  })

  function clone(flags) {
    const at = repository({ 'app/a.yaml': 'port: 1', 'other/b.yaml': 'b: 1', 'other/c.yaml': 'c: 1' })
    put(at('main/app/a.yaml'), 'port: 2')
    git(
      at('main'),
      'commit -am two',
      'config uploadpack.allowFilter true',
      `clone ${flags} file://${at('main')} ../clone`,
    )
    return at
  }

  it.each(['--sparse-index', '--no-sparse-index'])('fetches nothing outside a sparse checkout with %s', (flag) => {
    const at = clone('--filter=blob:none --sparse')
    git(at('clone'), `sparse-checkout set ${flag} app`)
    const env = { GIT_NO_LAZY_FETCH: '0' }
    const missing = () => git(at('clone'), 'rev-list --objects --missing=print HEAD').match(/^\?/gm)
    expect(varve(at('clone'), 'diff --rev HEAD~1 -f app/a.yaml', env)).toMatchObject(CHANGED)
    expect(missing()).toHaveLength(2)
    put(at('clone/other/b.yaml'), 'b: 2')
    expect(varve(at('clone'), 'diff --rev HEAD -f other/b.yaml', env).stdout).toMatch(/^- b +1 .*\n\+ b +2 /m)
    expect(missing()).toHaveLength(1)
  })

  it('says how to get a commit that a shallow clone lacks', () => {
    expect(varve(clone('--depth=1')('clone'), 'diff --rev HEAD~1 -f app/a.yaml')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git fetch --unshallow'),
    })
  })

  it.skipIf(spawnSync('git', ['lfs', 'version']).status !== 0)('compares what Git LFS holds (needs git-lfs)', () => {
    const at = repository({ 'plain.yaml': 'a: 1' })
    put(at('main/a.properties'), 'port=1')
    git(at('main'), 'lfs install --local', 'lfs track *.properties', 'add .', 'commit -m two')
    const diff = (name = 'a.properties') => varve(at('main'), `diff --rev HEAD -f ${name}`)
    const same = { status: 0, stdout: expect.stringContaining('No value differs') }
    expect(diff()).toMatchObject(same)
    put(at('main/a.properties'), 'port=2')
    expect(diff().stdout).toMatch(/^- port +"1" .*\n\+ port +"2" /m)
    rmSync(at('main/.git/lfs'), { recursive: true })
    expect(diff()).toMatchObject({ status: 2, stderr: expect.stringContaining('git lfs fetch') })
    expect(diff('plain.yaml')).toMatchObject(same)
    put(at('main/a.properties'), 'port=1')
    expect(diff()).toMatchObject(same)
  })
})
