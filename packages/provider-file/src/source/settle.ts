import type { Content } from './read.js'

const SETTLE_MS = 1000

const isBlank = (content: Content | undefined): boolean =>
  !content ||
  !!content.bytes?.every((byte) => byte <= 0x20 || byte >= 0xfe || byte === 0xef || byte === 0xbb || byte === 0xbf)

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
