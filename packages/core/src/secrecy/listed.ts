import { splitPath } from '@varve/tree'
import { type PathTest, subtreePatterns } from '../binding/patterns.js'

/** Stands between keys, since a key may hold any delimiter. */
const KEY_END = '\0'
const WORD_GAP = '[-_. ]*'
const LEVEL_GAP = '[-_. \\0]'

/** One key of a pattern, with any case and any marks between its words. */
function looseKey(key: string): string {
  const characters = [...key.replace(/[-_. ]/g, '')]
  return characters.map((each) => (each === '*' ? '[^\\0]*' : each.replace(/[\\^$+?()[\]{}|]/, '\\$&'))).join(WORD_GAP)
}

function loosePattern(keys: readonly string[]): RegExp {
  const levels = keys.map((key) => (key === '**' ? `(?:.*${LEVEL_GAP})?` : `${looseKey(key)}${LEVEL_GAP}`))
  // It must end where a key does: `db.pin` is `db_pin`, but not `db_pin_length`.
  return new RegExp(`^${levels.join('')}(?<=\\0)`, 'is')
}

/**
 * Returns whether the option `secrets` names a path, however that is spelled. A variable keeps its own spelling while no
 * other layer has its key, so `db.apiPin` must also hide `db.api_pin` and `db_api_pin`.
 */
export function listedSecrets(patterns: readonly string[], delimiter: string): PathTest {
  if (patterns.length === 0) return () => false
  const isExact = subtreePatterns(patterns, delimiter)
  const loose = patterns.map((pattern) => loosePattern(splitPath(pattern, delimiter)))
  return (path) => {
    const name = path.join(KEY_END) + KEY_END
    return isExact(path) || loose.some((pattern) => pattern.test(name))
  }
}
