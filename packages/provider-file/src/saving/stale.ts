import type { Stats } from 'node:fs'
import { codeOf, fs } from '../source/builtins.js'
import { parseHolder, statusOf } from './holder.js'

/** Ten heartbeats. */
const SILENT_MS = 10_000
/** How long a lock of release 1.0, which has no heartbeat, is respected if its process cannot be seen. */
const UNSEEN_MS = 30_000
/** And if its process id is in use, but the system does not say since when. */
const REUSED_MS = 3_600_000
/** A lock is empty only between its creation and its first write. */
const EMPTY_MS = 2000
/** The coarsest times that a file system keeps. */
const GRAIN_MS = 2000

interface Sighting {
  /** Undefined if only its owner may read it. */
  readonly text: string | undefined
  readonly stats: Stats
}

function look(lock: string): Sighting | undefined {
  let descriptor: number | undefined
  try {
    // Opening a file makes NFS ask the server, where a plain stat may come from its cache.
    descriptor = fs.openSync(lock, 'r')
    return { text: fs.readFileSync(descriptor, 'utf8'), stats: fs.fstatSync(descriptor) }
  } catch (error) {
    const stats = codeOf(error) === 'EACCES' ? fs.statSync(lock, { throwIfNoEntry: false }) : undefined
    return stats && { text: undefined, stats }
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}

/** The time that the file server gives to a file written now. If it cannot be told, no lock seems old. */
function serverTime(lock: string): number {
  const probe = `${lock}-clock`
  try {
    fs.rmSync(probe, { force: true })
    fs.writeFileSync(probe, '', { flag: 'wx' })
    const { mtimeMs } = fs.statSync(probe)
    fs.rmSync(probe, { force: true })
    return mtimeMs
  } catch {
    return Number.NEGATIVE_INFINITY
  }
}

/**
 * Makes a function that tells one waiter whether a lock's holder is gone. It never compares two machines' clocks: it
 * times how long the lock has stayed the same, or compares the file server's times with each other.
 */
export function stalenessOf(lock: string): () => boolean {
  let lastSeen = ''
  let since = 0
  let serverTimeThen: number | undefined

  return () => {
    const sighting = look(lock)
    if (!sighting) return false
    const { text, stats } = sighting
    const seen = `${stats.ino} ${stats.mtimeMs} ${text}`
    if (seen !== lastSeen) {
      lastSeen = seen
      since = performance.now()
      serverTimeThen = undefined
    }
    const silence = performance.now() - since
    const ageOf = (stamp: number): number => {
      serverTimeThen ??= serverTime(lock) - silence
      return Math.max(0, serverTimeThen - stamp) + silence
    }

    if (text === undefined) return silence > UNSEEN_MS
    const holder = parseHolder(text)
    if (!holder.realm) return ageOf(stats.mtimeMs) > EMPTY_MS
    const { state, age = REUSED_MS } = statusOf(holder)
    if (state === 'dead') return true
    if (holder.token) return state !== 'suspended' && silence > SILENT_MS
    if (state === 'unknown') return ageOf(stats.mtimeMs) > UNSEEN_MS
    // A process that is younger than the lock has only inherited its holder's id.
    return ageOf(stats.ctimeMs) > age + GRAIN_MS
  }
}
