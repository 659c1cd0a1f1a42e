import type { Issue } from '@varve/tree'

/** Returns whether the only problem is that this machine cannot decrypt a file. */
export function lacksKey(issues: readonly Issue[]): boolean {
  return issues.every(
    ({ code, message }) =>
      /^(no|wrong)_private_key$/.test(code) || (code === 'unsupported' && message.includes('add an age recipient')),
  )
}
