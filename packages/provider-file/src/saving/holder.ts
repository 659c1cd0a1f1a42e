import { codeOf, fs, os } from '../source/builtins.js'

/** Linux gives a process's start in these, whatever its own tick rate. */
const TICK_MS = 10
/** Where the start is among the fields of `/proc/<pid>/stat` that follow the command's name. */
const START_FIELD = 19

/** Who holds a lock. Release 1.0 writes and reads only the first two lines. */
export interface Holder {
  readonly pid: number
  /** Empty between a lock's creation and its first write. */
  readonly realm: string
  /** Unique to one taking of the lock. A holder that gives one also gives a heartbeat. */
  readonly token: string
  readonly boot: string
}

/** What can be told of a holder's process from here. */
export interface ProcessStatus {
  readonly state: 'unknown' | 'dead' | 'suspended' | 'running'
  /** Milliseconds since the process with that id started, where the system tells. */
  readonly age?: number
}

/** Process ids mean something only within one host and, on Linux, one container. */
function ownRealm(): string {
  try {
    return `${os().hostname()}/${fs.readlinkSync('/proc/self/ns/pid')}`
  } catch {
    return os().hostname()
  }
}

function readProc(name: string): string {
  try {
    return fs.readFileSync(`/proc/${name}`, 'utf8').trim()
  } catch {
    return ''
  }
}

/** Tells apart two hosts that have one name. */
function ownBoot(): string {
  return readProc('sys/kernel/random/boot_id')
}

/** The text of a new lock of this process. */
export function newHolderText(): string {
  const token = `${process.hrtime.bigint()}-${Math.random()}`
  return [process.pid, ownRealm(), token, ownBoot()].join('\n')
}

export function parseHolder(text: string): Holder {
  const [pid, realm = '', token = '', boot = ''] = text.split('\n')
  return { pid: Number(pid), realm, token, boot }
}

export function statusOf({ pid, realm, boot }: Holder): ProcessStatus {
  if (realm !== ownRealm() || (boot && boot !== ownBoot())) return { state: 'unknown' }
  try {
    process.kill(pid, 0)
  } catch (error) {
    if (codeOf(error) === 'ESRCH') return { state: 'dead' }
  }
  // A sandbox may show the /proc of another namespace, whose ids are not ours.
  const isOurProc = Number.parseInt(readProc('self/stat'), 10) === process.pid
  const stat = isOurProc ? readProc(`${pid}/stat`) : ''
  if (!stat) return { state: 'running' }
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ')
  if (fields[0] === 'Z') return { state: 'dead' }
  const age = Number.parseFloat(readProc('uptime')) * 1000 - Number(fields[START_FIELD]) * TICK_MS
  return { state: fields[0]?.toUpperCase() === 'T' ? 'suspended' : 'running', age: age >= 0 ? age : undefined }
}
