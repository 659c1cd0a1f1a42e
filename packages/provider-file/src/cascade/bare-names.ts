import { type ConfigNode, createIssue, type Issue } from '@varve/tree'
import { type Cascade, nameOf } from './cascade.js'

const BARE_NAME = /(?<![\\$])\$([A-Za-z_]\w*)/g

/** A warning if an entry has a `$NAME` that stays as it is, but that dotenv-expand would have replaced with a value. */
export function bareNameWarning(entry: ConfigNode, cascade: Cascade, isSecret: boolean): Issue | undefined {
  if (entry.hints?.literal) return undefined
  for (const [, name = ''] of (entry.value as string).matchAll(BARE_NAME)) {
    if (!cascade.isSet(name)) continue
    const shown = isSecret ? 'NAME' : name
    const reason = `$${shown} is not expanded; write \${${shown}}, or set expand: 'shell', or use single quotes to keep it`
    return createIssue('bare_reference', reason, nameOf(entry), entry.origin)
  }
  return undefined
}
