import { spawnSync } from 'node:child_process'
import { realpathSync } from 'node:fs'
import { basename, dirname } from 'node:path'

/** What git says of a file. `outside` is in no repository. */
export type Standing = 'tracked' | 'untracked' | 'outside'

const NO_MATCH = 1

export function standingOf(path: string): Standing {
  const real = realpathSync(path)
  const args = ['--literal-pathspecs', 'ls-files', '--error-unmatch', '--', basename(real)]
  const { status } = spawnSync('git', args, { cwd: dirname(real), stdio: 'ignore' })
  if (status === 0) return 'tracked'
  return status === NO_MATCH ? 'untracked' : 'outside'
}

/** Returns whether everyone who has the project has this file. With no repository to ask, its name decides. */
export function isShared(path: string, standing: Standing): boolean {
  return standing === 'outside' ? !/(^|[.-])local([.-]|$)/.test(basename(path)) : standing === 'tracked'
}
