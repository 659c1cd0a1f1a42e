import { spawn } from 'node:child_process'
import { fail } from '@varve/tree'
import { ending, type Workspace } from './workspace.js'

/** Even for an index of our own, git would run hooks, start a monitor, or write a shared index to the repository. */
const SETTINGS = [
  'core.hooksPath=/dev/null',
  'core.fsmonitor=false',
  'core.splitIndex=false',
  'core.sparseCheckout=false',
]

/** Git LFS would download into the repository. */
const VARIABLES = { GIT_OPTIONAL_LOCKS: '0', GIT_LFS_SKIP_SMUDGE: '1' }

/** Runs git in a folder, and gives its output, or undefined if it fails. */
export async function git(
  { signal, lease }: Workspace,
  cwd: string,
  args: readonly string[],
  variables: NodeJS.ProcessEnv = {},
): Promise<string | undefined> {
  const child = spawn('git', [...SETTINGS.flatMap((setting) => ['-c', setting]), ...args], {
    cwd,
    env: { ...process.env, ...VARIABLES, ...variables },
    stdio: ['ignore', 'pipe', 'ignore', lease],
  })
  const chunks: Buffer[] = []
  child.stdout?.on('data', (chunk: Buffer) => chunks.push(chunk))
  const status = await ending(child, signal)
  if (child.pid === undefined) fail('bad_revision', 'git could not be started; --rev needs it on the PATH')
  return status === 0 ? Buffer.concat(chunks).toString().replace(/\n$/, '') : undefined
}
