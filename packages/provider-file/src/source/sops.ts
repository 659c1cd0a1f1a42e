import type { ParseContext } from '@varve/core'
import { type ConfigNode, createIssue, type Hints } from '@varve/tree'

const SOPS_VALUE = 'ENC[AES256_GCM,'
const SOPS_MAC = /\b(?:sops_)?mac["']?\s*[:=]\s*["']?ENC\[AES256_GCM,/

/** Looks at the text, since a prefix may leave the metadata out of the tree. */
export function isSopsText(text: string): boolean {
  return text.includes(SOPS_VALUE) && SOPS_MAC.test(text)
}

export function warnOfSops(text: string, source: string, warn: ParseContext['warn']): void {
  if (!isSopsText(text)) return
  const reason = 'SOPS encrypted this file, so its values are ciphertext; wrap its provider in sops()'
  warn?.(createIssue('still_encrypted', reason, '', { provider: '', source }))
}

/** Keeps a map's entries as the text has them, with `<<` and repeated names, since `sops()` authenticates those. */
export function keepAsWritten(map: ConfigNode, asWritten: readonly (readonly [string, ConfigNode])[]): ConfigNode {
  return map.hint({ asWritten } as Hints)
}
