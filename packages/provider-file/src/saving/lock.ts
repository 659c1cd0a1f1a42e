import { codeOf, fs, os, paths } from '../source/builtins.js'
import type { Location } from '../source/location.js'
import { fileError } from '../source/read.js'
import { startHeartbeat } from './heartbeat.js'
import { newHolderText } from './holder.js'
import { pause, persist } from './retry.js'
import { stalenessOf } from './stale.js'

/** How long a save waits for a live holder before it fails. */
const WAIT_MS = 60_000

/** A lock that this process took. */
export interface Lock {
  /** False if another process took us for dead, as when our whole machine was suspended. */
  isHeld(): boolean
  release(): Promise<void>
}

function stampWithOwnClock(descriptor: number): void {
  try {
    fs.futimesSync(descriptor, new Date(), new Date())
  } catch {
    // Only release 1.0 needs it, and some mounts refuse.
  }
}

function create(path: string, text: string): boolean {
  let descriptor: number
  try {
    descriptor = fs.openSync(path, 'wx')
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false
    throw error
  }
  try {
    fs.writeSync(descriptor, text)
    stampWithOwnClock(descriptor)
  } catch (error) {
    fs.rmSync(path)
    throw error
  } finally {
    fs.closeSync(descriptor)
  }
  return true
}

function holds(path: string, text: string): boolean {
  try {
    return fs.readFileSync(path, 'utf8') === text
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return false
    throw error
  }
}

function removeIf(path: string, condition: () => boolean): Promise<void> {
  return persist(() => {
    if (condition()) fs.rmSync(path, { force: true })
  })
}

/** The name of a hidden file that belongs to the one at `real`. */
export function companion(real: string, role: 'lock' | 'tmp'): string {
  return paths.join(paths.dirname(real), `.${paths.basename(real)}.varve-${role}`)
}

function lockPath(real: string): string {
  try {
    fs.accessSync(paths.dirname(real), fs.constants.W_OK)
    return companion(real, 'lock')
  } catch {
    // The file may be writable though its folder is not, as with a bind mount.
    const digest = process.getBuiltinModule('node:crypto').createHash('sha256').update(real).digest('hex')
    return companion(paths.join(os().tmpdir(), digest), 'lock')
  }
}

function keep(path: string, text: string): Lock {
  const stopHeartbeat = startHeartbeat(path, text)
  const isHeld = (): boolean => holds(path, text)
  return {
    isHeld,
    async release() {
      try {
        await removeIf(path, isHeld)
      } catch {
        // This must not hide how the save ended. With no heartbeat, the lock will be broken.
      }
      stopHeartbeat()
    },
  }
}

/** Waits until no other Varve process saves to the file at `real`, and keeps them out until the release. */
export async function takeLock(real: string, location: Location, signal?: AbortSignal): Promise<Lock> {
  const path = lockPath(real)
  const breaker = `${path}-break`
  const text = newHolderText()
  const isStale = stalenessOf(path)
  const isBreakerStale = stalenessOf(breaker)
  const deadline = performance.now() + WAIT_MS
  for (;;) {
    signal?.throwIfAborted()
    await removeIf(breaker, isBreakerStale)
    // Only one process at a time may remove a stale lock, or a slower one could remove its successor.
    if (await persist(() => isStale() && create(breaker, text))) {
      try {
        await removeIf(path, isStale)
      } finally {
        await removeIf(breaker, () => holds(breaker, text))
      }
    }
    // The heartbeat starts in the same turn, before other code can block the event loop.
    const lock = await persist(() => (create(path, text) ? keep(path, text) : undefined))
    if (lock) return lock
    if (performance.now() > deadline)
      throw fileError('write_failed', `another process holds the lock ${path}`, location)
    await pause(2 + Math.random() * 20)
  }
}
