import type { ConfigNode, KeyPath } from '@varve/tree'
import { fieldsOf } from './metadata.js'

/**
 * Tells whether the value at a path must be encrypted. Undefined leaves it to the value's look, which the MAC still
 * vouches for: a tree has no comments, and JavaScript lacks some of Go's patterns.
 */
export type Rule = (path: KeyPath) => boolean | undefined

const DEFAULT_SUFFIX = '_unencrypted'
const IGNORE_CASE = '(?i)'

function byPattern(source: string, encryptsMatches: boolean): Rule {
  try {
    const ignoresCase = source.startsWith(IGNORE_CASE)
    const pattern = ignoresCase ? new RegExp(source.slice(IGNORE_CASE.length), 'iu') : new RegExp(source, 'u')
    return (path) => path.some((key) => pattern.test(key)) === encryptsMatches
  } catch {
    return () => undefined
  }
}

function bySuffix(suffix: string, encryptsMatches: boolean): Rule {
  return (path) => path.some((key) => key.endsWith(suffix)) === encryptsMatches
}

export function ruleOf(metadata: ConfigNode): Rule {
  const fields = fieldsOf(metadata)
  if (fields.encrypted_comment_regex?.value || fields.unencrypted_comment_regex?.value) return () => undefined
  if (fields.encrypted_regex?.value) return byPattern(String(fields.encrypted_regex.value), true)
  if (fields.unencrypted_regex?.value) return byPattern(String(fields.unencrypted_regex.value), false)
  if (fields.encrypted_suffix?.value) return bySuffix(String(fields.encrypted_suffix.value), true)
  return bySuffix(String(fields.unencrypted_suffix?.value || DEFAULT_SUFFIX), false)
}
