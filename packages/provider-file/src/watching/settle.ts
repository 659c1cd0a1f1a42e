import type { Content } from '../source/read.js'

const SETTLE_MS = 1000

const SPACE = 0x20
/** The bytes of the byte-order marks of UTF-8 and UTF-16. */
const MARK_BYTES = [0xef, 0xbb, 0xbf, 0xfe, 0xff]

function isBlank(content: Content | undefined): boolean {
  if (!content) return true
  return content.bytes?.every((byte) => byte <= SPACE || MARK_BYTES.includes(byte)) ?? false
}

/** The system and buffered writers add to a file a page at a time, so a file that is being written ends with one. */
const PAGE_BYTES = 4096

function mayBeCutShort({ bytes }: Content, old: Content | undefined): boolean {
  if (!bytes || bytes.length === 0 || bytes.length % PAGE_BYTES !== 0) return false
  return !old?.bytes?.equals(bytes)
}

function byPath(contents: readonly Content[]): Map<string, Content> {
  return new Map(contents.map((content) => [content.location.absolute, content]))
}

/**
 * Makes a function that tells how many milliseconds more to wait before believing a scan. An editor empties or moves
 * a file on its way to writing it, so a file that has become empty or missing, or may be half written, counts only once
 * it has stayed so.
 */
export function settler(): (before: readonly Content[], now: readonly Content[]) => number {
  let since = new Map<string, number>()
  return (before, now) => {
    const time = performance.now()
    const earlier = byPath(before)
    const current = byPath(now)
    const vanished = [...earlier.keys()].filter((path) => isBlank(current.get(path)) && !isBlank(earlier.get(path)))
    const cutShort = [...current].flatMap(([path, content]) => (mayBeCutShort(content, earlier.get(path)) ? path : []))
    // The stamp restarts the wait for a file that was written again between two scans.
    const doubts = [...vanished, ...cutShort].map((path) => `${current.get(path)?.stamp}:${path}`)
    since = new Map(doubts.map((key) => [key, since.get(key) ?? time]))
    return Math.max(0, ...[...since.values()].map((start) => start + SETTLE_MS - time))
  }
}
