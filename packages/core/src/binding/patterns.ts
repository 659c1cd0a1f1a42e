import { type KeyPath, splitPath } from '@varve/tree'

/** Returns whether a path fits a pattern. */
export type PathTest = (path: KeyPath) => boolean

const ANY_KEYS = '**'

type Segment = RegExp | typeof ANY_KEYS

function toSegment(text: string): Segment {
  if (text === ANY_KEYS) return text
  const source = text.replace(/[^\w*]/g, '\\$&').replaceAll('*', '.*')
  return new RegExp(`^${source}$`, 's')
}

function fits(segments: readonly Segment[], path: KeyPath): boolean {
  const [segment, ...laterSegments] = segments
  const [key, ...laterKeys] = path
  if (segment === undefined) return key === undefined
  if (segment === ANY_KEYS) return fits(laterSegments, path) || (key !== undefined && fits(segments, laterKeys))
  return key !== undefined && segment.test(key) && fits(laterSegments, laterKeys)
}

/** Compiles a pattern, in which `*` is any text within a key and `**` is any number of keys. */
export function pathPattern(pattern: KeyPath): PathTest {
  const segments = pattern.map(toSegment)
  return (path) => fits(segments, path)
}

/** Compiles patterns into one test, which a path passes if it or a section above it fits any of them. */
export function subtreePatterns(patterns: readonly string[], delimiter: string): PathTest {
  const tests = patterns.map((pattern) => pathPattern([...splitPath(pattern, delimiter), ANY_KEYS]))
  return (path) => tests.some((test) => test(path))
}
