import { toJson } from '@varve/project'
import type { Finding } from './findings.js'

/** A Code Quality report. */
export function gitlab(findings: readonly Finding[]): string {
  const entries = findings.map(({ level, code, message, file, range, fingerprint }) => ({
    description: message,
    check_name: code,
    fingerprint,
    severity: level === 'error' ? 'major' : 'minor',
    location: { path: file, lines: { begin: range?.start.line ?? 1 } },
  }))
  return `${toJson(entries, 2)}\n`
}
