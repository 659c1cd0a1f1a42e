import { type ConfigNode, createIssue, type Issue } from '@varve/tree'

const CHOOSING_NAME = /(^|_)(env|environment|mode|profile|stage)$/i

/**
 * Warns of each `.env` entry, such as `STAGE=production`, that is read too late to choose a mode or profile.
 * `effectOf` is called with an entry's text, and returns the start of the warning, or undefined if that is no choice.
 */
export function lateChoices(
  option: 'mode' | 'profile',
  entries: Iterable<readonly [name: string, entry: ConfigNode | undefined]>,
  effectOf: (text: string) => string | undefined,
): Issue[] {
  return [...entries].flatMap(([name, entry]) => {
    const effect = entry && CHOOSING_NAME.test(name) && effectOf(entry.text ?? '')
    if (!effect) return []
    const remedy = `pass ${option}: process.env.${name} ?? dotenvFiles({ expand: false }).variables().${name}`
    const reason = `${effect} was chosen before this entry was read; to choose it here, ${remedy}`
    return createIssue('profile_too_late', reason, '', entry.origin)
  })
}
