import { type Issue, nearest } from '@varve/core'
import { type Project, profileFor } from '@varve/project'
import { createIssue } from '@varve/tree'
import type { Target } from './messages.js'

interface Choice {
  readonly profile: string | undefined
  readonly warnings: readonly Issue[]
}

/** The profile to load, with a warning if the user may have meant another. */
export function chooseProfile(project: Project, target: Target): Choice {
  const { definition, mode, isModeNamed } = target
  const { profiles, ownProfile } = project
  const profile = profileFor(project, target.profile, mode)
  if (target.profile || profile === mode) return { profile, warnings: [] }

  if (isModeNamed && profiles.includes(mode)) {
    const reason = `the mode is ${mode}, but the definition chooses the profile ${profile}; remove the definition's profile, or pass varve({ profile })`
    return { profile, warnings: [createIssue('profile_conflict', reason, '', { provider: '', source: definition })] }
  }
  const meant = isModeNamed ? nearest(mode, profiles) : undefined
  const isAssumed = ownProfile ? meant !== undefined && meant !== profile : profiles.length > 1
  const advice = meant ? `did you mean ${meant}?` : 'give the plugin or the definition a profile'
  const reason = `no profile is named ${mode}, so these are the values of ${profile}; ${advice}`
  return { profile, warnings: isAssumed ? [createIssue('profile_assumed', reason)] : [] }
}
