import type { Issue } from '@varve/core'
import { lintProject, toJson } from '@varve/project'
import { diagnose, print } from './output.js'
import type { Report } from './reporters/reporting.js'
import type { Session } from './session.js'

export async function lint(session: Session, _args: readonly string[], report: Report): Promise<void> {
  const fix = Boolean(session.flags.option('fix'))
  const { findings, fixed, warnings } = await lintProject(session, fix, {
    withoutSecrets: Boolean(session.flags.option('without-secrets')),
  })
  for (const issue of warnings) diagnose('warning', issue)
  if (findings.length > 0) process.exitCode = 1
  if (session.json) {
    const plain = ({ code, path, message, origin }: Issue): object => {
      return { code, path, message, file: origin?.source, ...origin?.range?.start }
    }
    return print(toJson({ findings: findings.map(plain), fixed: fixed.map(plain) }, 2))
  }
  for (const issue of fixed) print(`fixed: ${issue.message}`)
  for (const issue of findings) {
    diagnose('error', issue)
    report({ ...issue, warning: false })
  }
  if (fix && findings.length > 0) print(`${findings.length} left, for which no fix is known to be safe`)
}
