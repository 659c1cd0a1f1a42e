import { spawnSync } from 'node:child_process'
import { setTimeout as sleep } from 'node:timers/promises'
import { withDescendants } from './processes.js'
import type { Program } from './program.js'

/** How long a program may take to clean up, as in `docker stop`. */
const GRACE_MS = 10_000
const POLL_MS = 50

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal)
  } catch {
    // It has just ended, or it belongs to another user and can only be waited for.
  }
}

/** Signals a process, and then each descendant whose parent ends without it, as under `sh -c` or `npm start`. */
async function stopTree(root: number): Promise<void> {
  const deadline = performance.now() + GRACE_MS
  const asked = new Set([root])
  let left = [...withDescendants([root]).keys()]
  send(root, 'SIGTERM')
  while (left.length > 0) {
    await sleep(POLL_MS)
    const parents = withDescendants(left)
    left = [...parents.keys()]
    for (const [pid, parent] of parents) {
      if (performance.now() > deadline) send(pid, 'SIGKILL')
      else if (!parents.has(parent) && !asked.has(pid)) {
        asked.add(pid)
        send(pid, 'SIGTERM')
      }
    }
  }
}

/** Stops a running program and what it started, and waits until they have all ended. */
export async function stopProgram({ child, ended }: Program): Promise<void> {
  if (child?.pid) {
    // Windows has no signal that asks a console program to stop.
    if (process.platform === 'win32') {
      const { status } = spawnSync('taskkill', ['/pid', `${child.pid}`, '/t', '/f'], { stdio: 'ignore' })
      if (status !== 0) child.kill()
    } else await stopTree(child.pid)
  }
  await ended
}
