import { checkProfile } from '../check.js'
import { isolated, type Project } from '../project.js'
import type { Outcome } from '../without-secrets.js'
import type { Analysis, Question } from './analysis.js'
import { atDesk } from './desk.js'
import { entriesOf } from './entries.js'
import { filesOf } from './files.js'
import { guarded } from './guard.js'
import { declaredIn, keysOf } from './keys.js'
import { problemsOf } from './problems.js'
import { secretEntriesOf } from './secrets.js'
import { withoutStrays } from './strays.js'
import { profileNames, study } from './study.js'

/** What `check --all-profiles --without-secrets` and `lint` find in the editor's texts, and each key's final values. */
export function analyse(given: Project, question: Question): Promise<Analysis> {
  return atDesk(question, async (desk) => {
    const project = guarded(given, desk)
    const checks: Outcome[] = []
    for (const profile of profileNames(project))
      checks.push(await isolated(() => checkProfile(project, profile, { withoutSecrets: true })))
    const lint = await study(project)
    const { profiles } = lint

    const delimiter = [...project.given.values()][0]?.delimiter ?? '.'
    const declared = declaredIn(project)
    const { files, folders } = await filesOf(project, desk, declared, profiles)
    const keys = await keysOf(project, declared, profiles, delimiter)
    const analysis = {
      files,
      folders,
      problems: problemsOf({ project, desk, files, delimiter, checks, lint }),
      index: { delimiter, keys, ...(await entriesOf(desk, profiles, delimiter)) },
      secrets: await secretEntriesOf(project, desk, files, profiles, delimiter),
      isWhole: lint.error === undefined,
    }
    return withoutStrays(analysis, desk, declared)
  })
}
