import { place } from '@varve/project'
import { ConfigError, createIssue, type Issue } from '@varve/tree'
import type { Dialect } from './dialects.js'
import type { Plan } from './plan.js'
import { isPublicName } from './public-names.js'
import { render } from './render.js'
import { withOwnAdvice } from './source-file.js'
import { tryOut, type Verdict } from './trial.js'

/** A definition that has been loaded. */
export interface Choice {
  readonly plan: Plan
  readonly text: string
  readonly verdicts: readonly Verdict[]
}

/** The plan with these keys marked as secret, or undefined if they all are. */
function withSecrets(plan: Plan, names: readonly (string | undefined)[]): Plan | undefined {
  const keys = plan.keys?.map((key) => (names.includes(key.name) && !key.secret ? { ...key, secret: true } : key))
  return keys?.some((key, index) => key !== plan.keys?.[index]) ? { ...plan, keys } : undefined
}

/** The first of the plans that loads. It throws what is wrong with the last. */
export async function choose(path: string, plans: readonly Plan[], dialect: Dialect): Promise<Choice> {
  const [plan, ...others] = plans as [Plan, ...Plan[]]
  const text = render(plan, dialect)
  try {
    return { plan, text, verdicts: await tryOut(path, text, plan) }
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    // Only a load shows that a public value holds another key's secret.
    const leaking = error.issues.flatMap((issue) => (issue.code === 'public_secret' ? issue.path : []))
    const safer = withSecrets(plan, leaking)
    if (!safer && others.length === 0) throw error
    return choose(path, safer ? [safer, ...others] : others, dialect)
  }
}

/** Each warning about a definition, once. */
export function warningsOf({ plan, verdicts }: Choice, { excuse }: Dialect): Issue[] {
  const withheld = (plan.keys ?? []).filter(({ name, secret }) => secret && isPublicName(name))
  const reason =
    'this looks secret, so it is not public; if browsers may see it, list it in public and notSecret, and remove its mark'
  const isRepeat = ({ code, origin }: Issue): boolean =>
    code === 'bare_reference' && plan.notes.some((note) => place(note.origin) === place(origin))
  const all = [
    ...plan.notes,
    ...verdicts.flatMap(({ warnings }) => warnings).filter((warning) => !isRepeat(warning)),
    ...withheld.map(({ name }) => createIssue('public_secret', reason, name)),
    ...(excuse && plan.keys ? [createIssue('init_note', excuse)] : []),
  ]
  return [
    ...new Map(all.map(withOwnAdvice).map((issue) => [`${place(issue.origin)} ${issue.message}`, issue])).values(),
  ]
}
