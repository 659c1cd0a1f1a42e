import { codeOf, fs, os, paths } from './builtins.js'
import type { Location } from './location.js'
import { fileError } from './read.js'

/** How long the lock of a process on another host, or with a reused id, is respected. A save takes milliseconds. */
const STALE_MS = 30_000
/** A lock is empty only between its creation and its first write. */
const EMPTY_MS = 2000

/** Process ids mean something only within one host and, on Linux, one container. */
function realm(): string {
  try {
    return `${os().hostname()}/${fs.readlinkSync('/proc/self/ns/pid')}`
  } catch {
    return os().hostname()
  }
}

function isStale(lock: string): boolean {
  try {
    const [pid, owner] = fs.readFileSync(lock, 'utf8').split('\n')
    if (Date.now() - fs.statSync(lock).mtimeMs > (owner ? STALE_MS : EMPTY_MS)) return true
    if (owner === realm()) process.kill(Number(pid), 0)
    return false
  } catch (error) {
    return codeOf(error) === 'ESRCH'
  }
}

function create(lock: string): boolean {
  let descriptor: number
  try {
    descriptor = fs.openSync(lock, 'wx')
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  }
  try {
    fs.writeSync(descriptor, `${process.pid}\n${realm()}`)
  } catch (error) {
    fs.rmSync(lock)
    throw error
  } finally {
    fs.closeSync(descriptor)
  }
  return true
}

function acquire(lock: string): boolean {
  const breaker = `${lock}-break`
  if (isStale(breaker)) fs.rmSync(breaker, { force: true })
  // Only one process at a time may remove a stale lock, or a slower one could remove its successor.
  if (isStale(lock) && create(breaker)) {
    if (isStale(lock)) fs.rmSync(lock, { force: true })
    fs.rmSync(breaker, { force: true })
  }
  return create(lock)
}

/** The name of a hidden file that belongs to the one at `real`. */
export function companion(real: string, role: 'lock' | 'tmp'): string {
  return paths.join(paths.dirname(real), `.${paths.basename(real)}.varve-${role}`)
}

/** Runs `action` while no other Varve process saves to the file at `real`. */
export async function withLock(real: string, location: Location, action: () => void): Promise<void> {
  let lock = companion(real, 'lock')
  try {
    fs.accessSync(paths.dirname(real), fs.constants.W_OK)
  } catch {
    // The file may be writable though its folder is not, as with a bind mount.
    const digest = process.getBuiltinModule('node:crypto').createHash('sha256').update(real).digest('hex')
    lock = companion(paths.join(os().tmpdir(), digest), 'lock')
  }
  const deadline = performance.now() + 2 * STALE_MS
  while (!acquire(lock)) {
    if (performance.now() > deadline)
      throw fileError('write_failed', `another process holds the lock ${lock}`, location)
    await new Promise((resume) => setTimeout(resume, 2 + Math.random() * 20))
  }
  try {
    action()
  } finally {
    fs.rmSync(lock, { force: true })
  }
}
