import { type ConfigOptions, describeKeys, type Issue } from '@varve/core'
import { ConfigError, createIssue, fail, type KeyPath, splitPath } from '@varve/tree'
import { type Loaded, loadQuietly, type Project } from '../project.js'
import { Recording } from '../recording.js'
import { withoutChecks } from '../unchecked.js'
import { type Arrange, type Attempt, excusingSecrets } from '../without-secrets.js'
import { PartialSchema } from './partial.js'
import { PublicPaths } from './paths.js'
import { type PublicData, selectPublic } from './select.js'

/** The public values of one profile. */
export interface PublicLoad {
  readonly values: PublicData
  readonly warnings: readonly Issue[]
}

/** Gives the options of a load, with new providers. */
type Fresh = () => Promise<ConfigOptions>

/** The profile for a framework's mode: the chosen one, the definition's, the mode if that is a profile, or the first. */
export function profileFor(project: Project, chosen: string | undefined, mode: string): string | undefined {
  return chosen || project.ownProfile || (project.profiles.includes(mode) ? mode : project.profiles[0])
}

async function loadOnce(options: ConfigOptions, changes?: ConfigOptions): Promise<Loaded> {
  const config = await loadQuietly(options, changes)
  await config.close()
  return config
}

function publicPart(config: Loaded, options: ConfigOptions, paths: PublicPaths): PublicLoad {
  const subject = {
    values: config.values,
    declared: describeKeys(options),
    isSecret: (path: KeyPath) => config.isSecret(path),
    originOf: (path: KeyPath) => config.explain(path).origin,
  }
  return { values: selectPublic(subject, paths), warnings: config.warnings }
}

/** Finds the server's keys that a load lacks, and the providers to load without them. It throws all else that is wrong. */
async function findLacking(fresh: Fresh, paths: PublicPaths): Promise<{ lacking: KeyPath[]; arrange: Arrange }> {
  let last: Arrange = (providers) => providers
  const attempt: Attempt = async (arrange) => {
    last = arrange
    const options = await fresh()
    try {
      return {
        issues: [],
        warnings: (await loadOnce(options, { providers: arrange(options.providers ?? []) })).warnings,
      }
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      return { issues: error.issues, warnings: [] }
    }
  }
  const { issues, warnings } = await excusingSecrets(attempt, await fresh())
  const keysOf = ({ path = '' }: Issue): KeyPath => splitPath(path, paths.delimiter)
  const isPrivate = (issue: Issue): boolean =>
    Boolean(issue.path) && !paths.covers(keysOf(issue)) && !paths.leadsInto(keysOf(issue))
  const missing = issues.filter((issue) => issue.code === 'missing' && isPrivate(issue))
  const secrets = warnings.filter(({ code, path }) => code === 'secret_excused' && path)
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
  return { lacking: [...missing, ...secrets].map(keysOf), arrange: last }
}

async function loadWithoutServerKeys(fresh: Fresh, paths: PublicPaths): Promise<PublicLoad> {
  const { lacking, arrange } = await findLacking(fresh, paths)
  const names = lacking.map((path) => path.join(paths.delimiter)).join(', ')
  const refuse = (): never => fail('missing', `the schema cannot give the public values without ${names}`)

  const options = await fresh()
  const providers = arrange(options.providers ?? [])
  if (lacking.length === 0) return publicPart(await loadOnce(options, { providers }), options, paths)
  // A JSON Schema changes no value, so the converted values are the final ones.
  if (!options.schema || options.schema['~standard'].vendor === 'ajv') {
    return publicPart(await loadOnce(options, { ...withoutChecks(options), providers }), options, paths)
  }
  const recording = new Recording({ providers })
  const schema = new PartialSchema(options.schema, lacking, () => recording.shape)
  const changes = { schema, providers: recording.providers, validate: undefined }
  return publicPart(await loadOnce(options, changes).catch(refuse), options, paths)
}

/**
 * Loads a profile and gives its public values. Keys that are not public may be missing. `first` may replace the options
 * of the first load, which is the one with every source.
 */
export async function loadPublic(
  project: Project,
  profile: string | undefined,
  first: (options: ConfigOptions) => ConfigOptions = (options) => options,
): Promise<PublicLoad> {
  const fresh: Fresh = () => project.options({ profile })
  const options = first(await fresh())
  const paths = new PublicPaths(project.public ?? [], options.delimiter)
  const config = await loadOnce(options).catch((error: unknown) => {
    if (!(error instanceof ConfigError)) throw error
  })
  return config ? publicPart(config, options, paths) : loadWithoutServerKeys(fresh, paths)
}
