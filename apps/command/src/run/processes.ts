import { spawnSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'

/** A process's id, its parent's id and its state, as text. */
type Row = readonly (string | undefined)[]

/** Linux is read directly, since small images have no `ps`. */
function rowsFromProc(): Row[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const stat = readFileSync(`/proc/${pid}/stat`, 'latin1')
        const [state, parent] = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
        return [[pid, parent, state]]
      } catch {
        // It has ended since the folder was listed.
        return []
      }
    })
}

function rowsFromPs(): Row[] {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=', '-o', 'ppid=', '-o', 'state='], { encoding: 'utf8' })
  return (stdout ?? '').split('\n').map((line) => line.trim().split(/\s+/))
}

/** Those of these processes that still run, and all their descendants, each with the id of its parent. */
export function withDescendants(pids: readonly number[]): Map<number, number> {
  const running = (process.platform === 'linux' ? rowsFromProc() : rowsFromPs())
    .filter(([, , state]) => state && !state.startsWith('Z'))
    .map(([pid, parent]) => [Number(pid), Number(parent)] as const)
  const found = new Map(running.filter(([pid]) => pids.includes(pid)))
  for (const ancestor of found.keys()) {
    for (const [pid, parent] of running) if (parent === ancestor) found.set(pid, parent)
  }
  return found
}
