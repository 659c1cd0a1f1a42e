import { createHash } from 'node:crypto'
import type { Issue } from '@varve/core'
import { withoutPlace } from '@varve/project'
import { type Range, redactUrls } from '@varve/tree'
import { inFlags } from '../output.js'
import { fileOf, isInRepository } from './places.js'

export interface ProfileIssue extends Issue {
  readonly profile?: string | undefined
}

/** An issue as every format needs it. */
export interface Finding {
  readonly level: 'error' | 'warning'
  readonly code: string
  readonly message: string
  /** From the repository's root, with forward slashes. */
  readonly file: string
  /** Undefined if the finding is about the whole file. */
  readonly range: Range | undefined
  readonly fingerprint: string
}

/** Gives each issue a file and a fingerprint. Errors come first, since a service may show only the first findings. */
export function findingsOf(issues: readonly ProfileIssue[], root: string, fallback: string): Finding[] {
  const counts = new Map<string, number>()
  const findings = issues.map(({ code, message, path = '', origin, warning, profile }): Finding => {
    const own = fileOf(root, origin)
    const isPlaced = own !== undefined && (isInRepository(own) || !isInRepository(fallback))
    const file = isPlaced ? own : fallback
    // The message stays out, since it may hold a value or a line number.
    const identity = JSON.stringify([file, code, redactUrls(path), profile])
    const count = (counts.get(identity) ?? 0) + 1
    counts.set(identity, count)
    return {
      level: warning ? 'warning' : 'error',
      code,
      message: inFlags(isPlaced ? withoutPlace(message, origin) : message),
      file,
      range: isPlaced ? origin?.range : undefined,
      fingerprint: createHash('sha256').update(`${identity}${count}`).digest('hex'),
    }
  })
  return findings.sort((a, b) => Number(a.level === 'warning') - Number(b.level === 'warning'))
}
