// How a worker ends, with the programs that it has started, such as a key command.
import { Worker as Thread } from 'node:worker_threads'

/** Windows has no process groups. There, the children that are not detached end with their parent. */
export const HAS_GROUPS = process.platform !== 'win32'

const targetOf = (pid: number): number => (HAS_GROUPS ? -pid : pid)

export function endWorker(pid: number): void {
  try {
    process.kill(targetOf(pid), 'SIGKILL')
  } catch {
    // It has ended already.
  }
}

const WATCHDOG = `
  const { parent, target } = require('node:worker_threads').workerData
  setInterval(() => process.ppid === parent || process.kill(target, 'SIGKILL'), 500)`

/** Ends this process when its parent does. A thread polls too, since an endless loop in a definition blocks all events. */
export function endWithParent(parent: number): void {
  process.on('disconnect', () => endWorker(process.pid))
  if (HAS_GROUPS) new Thread(WATCHDOG, { eval: true, workerData: { parent, target: targetOf(process.pid) } }).unref()
}
