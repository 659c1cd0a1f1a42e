import type { Content } from './read.js'

const SETTLE_MS = 1000

const SPACE = 0x20
/** The bytes of the byte-order marks of UTF-8 and UTF-16. */
const MARK_BYTES = [0xef, 0xbb, 0xbf, 0xfe, 0xff]

function isBlank(content: Content | undefined): boolean {
  if (!content) return true
  return content.bytes?.every((byte) => byte <= SPACE || MARK_BYTES.includes(byte)) ?? false
}

/**
 * Makes a function that tells how many milliseconds more to wait before believing a scan. An editor empties or moves
 * a file on its way to writing it, so a file that has become empty or missing counts only once it has stayed so.
 */
export function settler(): (before: readonly Content[], now: readonly Content[]) => number {
  let since = new Map<string, number>()
  return (before, now) => {
    const time = performance.now()
    const current = new Map(now.map((content) => [content.location.absolute, content]))
    const vanished = before.flatMap((old) => {
      const content = current.get(old.location.absolute)
      // The stamp restarts the wait for a file that was emptied again between two scans.
      return isBlank(content) && !isBlank(old) ? `${content?.stamp}:${old.location.absolute}` : []
    })
    since = new Map(vanished.map((key) => [key, since.get(key) ?? time]))
    return Math.max(0, ...[...since.values()].map((start) => start + SETTLE_MS - time))
  }
}
