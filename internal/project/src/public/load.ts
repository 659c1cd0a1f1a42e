import { type ConfigOptions, describeKeys, type Issue } from '@varve/core'
import { ConfigError, createIssue, fail, type KeyPath } from '@varve/tree'
import { leafValues } from '../leaves.js'
import type { Loaded, Project } from '../project.js'
import { Recording } from '../recording.js'
import { toJson } from '../text.js'
import { takingAnyText, withoutChecks } from '../unchecked.js'
import { Unresolved } from '../unresolved.js'
import { type Fresh, findLacking, loadOnce } from './lacking.js'
import { PartialSchema } from './partial.js'
import { PublicPaths } from './paths.js'
import { type PublicData, selectPublic } from './select.js'

/** The public values of one profile. */
export interface PublicLoad {
  readonly values: PublicData
  readonly warnings: readonly Issue[]
}

/** The profile for a framework's mode: the chosen one, the definition's, the mode if that is a profile, or the first. */
export function profileFor(project: Project, chosen: string | undefined, mode: string): string | undefined {
  return chosen || project.ownProfile || (project.profiles.includes(mode) ? mode : project.profiles[0])
}

const IS_REFERENCE = 'a reference gives a secret, which cannot be public'

/** Refuses a public value that is a reference, contains one, or is in a section that a reference would fill. */
function refuseReferences(config: Loaded, paths: PublicPaths, unresolved: Unresolved): void {
  const { references } = unresolved
  if (references.length === 0) return
  const values = leafValues(config.values).flatMap(([keys, value]) => {
    if (!paths.touches(keys)) return []
    const { origin } = config.explain(keys)
    const holdsOne = references.some(({ text }) => toJson(value).includes(toJson(text).slice(1, -1)))
    return holdsOne || unresolved.at(origin, keys) ? { keys, origin } : []
  })
  const others = references.filter(({ keys, isSection }) => paths.touches(keys) && (isSection || unresolved.leavesOut))
  const issues = [...values, ...others].map(({ keys, origin }) =>
    createIssue('public_secret', IS_REFERENCE, keys.join(paths.delimiter), origin),
  )
  if (issues.length > 0) throw new ConfigError(issues)
}

function publicPart(config: Loaded, options: ConfigOptions, paths: PublicPaths, unresolved: Unresolved): PublicLoad {
  refuseReferences(config, paths, unresolved)
  const subject = {
    values: config.values,
    declared: describeKeys(options),
    isSecret: (path: KeyPath) => config.isSecret(path),
    originOf: (path: KeyPath) => config.explain(path).origin,
  }
  return { values: selectPublic(subject, paths), warnings: config.warnings }
}

/** Throws what is wrong with the public values of a configuration that has loaded. */
export function checkPublic(config: Loaded, options: ConfigOptions, patterns: readonly string[] = []): void {
  if (patterns.length > 0) publicPart(config, options, new PublicPaths(patterns, options.delimiter), new Unresolved())
}

async function loadWithoutServerKeys(fresh: Fresh, paths: PublicPaths, unresolved: Unresolved): Promise<PublicLoad> {
  const { lacking, arrange } = await findLacking(fresh, paths, unresolved)
  const names = lacking.map((path) => path.join(paths.delimiter)).join(', ')
  const refuse = (): never => fail('missing', `the schema cannot give the public values without ${names}`)

  const options = await fresh()
  const providers = arrange(options.providers ?? [])
  if (lacking.length === 0) return publicPart(await loadOnce(options, { providers }), options, paths, unresolved)
  // A JSON Schema changes no value, so the converted values are the final ones.
  if (!options.schema || options.schema['~standard'].vendor === 'ajv') {
    return publicPart(await loadOnce(options, { ...withoutChecks(options), providers }), options, paths, unresolved)
  }
  const recording = new Recording({ providers })
  const schema = new PartialSchema(options.schema, lacking, () => recording.shape)
  const used = unresolved.references.length > 0 ? takingAnyText(schema) : schema
  const changes = { schema: used, providers: recording.providers, validate: undefined }
  return publicPart(await loadOnce(options, changes).catch(refuse), options, paths, unresolved)
}

/**
 * Loads a profile and gives its public values. Keys that are not public may be missing, and no reference is resolved.
 * `first` may replace the options of the first load, which is the one with every source.
 */
export async function loadPublic(
  project: Project,
  profile: string | undefined,
  first: (options: ConfigOptions) => ConfigOptions = (options) => options,
): Promise<PublicLoad> {
  const unresolved = new Unresolved()
  const fresh: Fresh = async () => unresolved.apply(await project.options({ profile }))
  const options = first(await fresh())
  const paths = new PublicPaths(project.public ?? [], options.delimiter)
  const config = await loadOnce(options).catch((error: unknown) => {
    if (!(error instanceof ConfigError)) throw error
  })
  const mayTransform = options.schema !== undefined && unresolved.references.length > 0
  return config && !mayTransform
    ? publicPart(config, options, paths, unresolved)
    : loadWithoutServerKeys(fresh, paths, unresolved)
}
