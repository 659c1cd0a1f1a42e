import { spawnSync } from 'node:child_process'
import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { put, ROOT, scratch } from '../support/helpers.js'

/** Runs a program as a user would, with none of the settings that pnpm gives to its scripts, and gives its output. */
export function run(cwd, program, ...args) {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(pnpm_|npm_(package|lifecycle|execpath|config_(user_agent|verify))|NODE_PATH)/i.test(name),
    ),
  )
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    cwd,
    env: { ...env, NO_COLOR: '1' },
    encoding: 'utf8',
  })
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed: ${error ?? ''}\n${stdout}\n${stderr}`)
  return stdout
}

/** An empty project outside the checkout, with these packages installed by npm. */
export function project(packages, at = scratch()) {
  put(at('package.json'), '{ "private": true, "type": "module" }')
  run(at(), 'npm', 'install', '--no-audit', '--no-fund', ...packages)
  return at
}

/** A repository that holds the working tree as one commit, so that a change is checked before it is committed. */
export function copyRepository(at = scratch()) {
  const files = run(ROOT, 'git', 'ls-files', '--cached', '--others', '--exclude-standard').trim().split('\n')
  for (const file of files) if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), at(file))
  run(at(), 'git', 'init', '--initial-branch=main')
  run(at(), 'git', 'add', '.')
  run(at(), 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Copy')
  return at
}
