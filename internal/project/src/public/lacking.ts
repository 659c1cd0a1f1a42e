// A build machine need not have the server's keys. This finds which of them a load lacks.
import type { ConfigOptions, Issue } from '@varve/core'
import { ConfigError, createIssue, type KeyPath, splitPath } from '@varve/tree'
import { type Loaded, loadQuietly } from '../project.js'
import type { Unresolved } from '../unresolved.js'
import { type Arrange, type Attempt, excusingSecrets } from '../without-secrets.js'
import type { PublicPaths } from './paths.js'

/** Gives the options of a load, with new providers. */
export type Fresh = () => Promise<ConfigOptions>

export async function loadOnce(options: ConfigOptions, changes?: ConfigOptions): Promise<Loaded> {
  const config = await loadQuietly(options, changes)
  await config.close()
  return config
}

/** Gives the keys, and how to arrange the providers for a load without them. It throws any other problem. */
export async function findLacking(
  fresh: Fresh,
  paths: PublicPaths,
  unresolved: Unresolved,
): Promise<{ lacking: KeyPath[]; arrange: Arrange }> {
  let last: Arrange = (providers) => providers
  let refused: readonly Issue[] = []
  const attempt: Attempt = async (arrange) => {
    last = arrange
    refused = []
    const options = await fresh()
    try {
      return {
        issues: [],
        warnings: (await loadOnce(options, { providers: arrange(options.providers ?? []) })).warnings,
      }
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      if (unresolved.leaveOutAfter(error.issues)) return attempt(arrange)
      refused = error.issues.filter((issue) => unresolved.excuses(issue))
      return {
        issues: error.issues.filter((issue) => !refused.includes(issue) && !(issue.warning && refused.length > 0)),
        warnings: [],
      }
    }
  }
  const { issues, warnings } = await excusingSecrets(attempt, await fresh())
  const keysOf = ({ path = '' }: Issue): KeyPath => splitPath(path, paths.delimiter)
  const isPrivate = (issue: Issue): boolean => Boolean(issue.path) && !paths.touches(keysOf(issue))
  const missing = issues.filter((issue) => issue.code === 'missing' && isPrivate(issue))
  const secrets = [...refused, ...warnings.filter(({ code, path }) => code === 'secret_excused' && path)]
  const problems = [
    ...issues.filter((issue) => !missing.includes(issue)),
    ...secrets
      .filter((issue) => !isPrivate(issue))
      .map(({ path, origin }) =>
        createIssue('public_secret', 'a public value cannot be made from a secret', path, origin),
      ),
  ]
  if (problems.length > 0)
    throw new ConfigError([
      ...problems,
      ...warnings.filter(({ code }) => code === 'unknown_key').map((typo) => ({ ...typo, warning: true })),
    ])
  // A transform could make a public value from a reference's text, so the schema is not given that.
  const unknown = unresolved.references.flatMap(({ keys, isSection }) =>
    isSection || paths.touches(keys) ? [] : [keys],
  )
  const lacking = new Map(
    [...[...missing, ...secrets].map(keysOf), ...unknown].map((keys) => [JSON.stringify(keys), keys]),
  )
  return { lacking: [...lacking.values()], arrange: last }
}
