import type { LoadContext } from '@varve/core'
import { ConfigError, createIssue } from '@varve/tree'
import { deploymentOf, type Process, setting } from './settings.js'

/** Warns of an environment or instance that no file is named for, or throws in node-config's strict mode. */
export function checkDeployment(given: Process, names: readonly string[], dir: string, context: LoadContext): void {
  if (setting(given, 'SUPPRESS_STRICTNESS_CHECK')) return
  const { environments, instance } = deploymentOf(given)
  const reasons: string[] = []
  for (const environment of environments) {
    const hasFile = names.some((name) => name.startsWith(`${environment}.`) || name.startsWith(`${environment}-`))
    if (environment === 'default' || environment === 'local') {
      reasons.push(`the environment ${environment} is ambiguous, since files of that name are always read`)
    } else if (environment && environment !== 'development' && !hasFile) {
      reasons.push(`no file is named for the environment ${environment}`)
    }
  }
  if (instance && !names.some((name) => name.includes(instance))) {
    reasons.push(`no file is named for the instance ${instance}`)
  }

  const issues = reasons.map((reason) => createIssue('unknown_profile', reason, '', { provider: '', source: dir }))
  const isStrict = ['true', '1'].includes(given.variables.get('NODE_CONFIG_STRICT_MODE')?.text ?? '')
  if (isStrict && issues.length > 0) throw new ConfigError(issues)
  for (const issue of issues) context.warn(issue)
}
