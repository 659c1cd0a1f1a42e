// An `Issue` has no field for what a `${…}` names, so it is read from core's message, here and nowhere else.
import type { Issue } from '@varve/core'

function nameIn({ code, message }: Issue, pattern: RegExp): string | undefined {
  return code === 'undefined_reference' ? pattern.exec(message)?.[1] : undefined
}

/** The variable, if the issue is about a `${NAME}` that is not set. */
export function unsetVariableOf(issue: Issue): string | undefined {
  return nameIn(issue, /the variable (\w+) is not set/)
}

/** The key, if the issue is about a `${config:key}` that is not set or is empty. */
export function unsetKeyOf(issue: Issue): string | undefined {
  return nameIn(issue, /the key (.+?) is (?:not set|empty)/)
}
