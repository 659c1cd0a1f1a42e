import type { ConfigOptions } from '@varve/core'
import {
  checkProfile,
  isolated,
  type Loaded,
  leafValues,
  loadQuietly,
  openDraft,
  type Project,
  withoutPlace,
} from '@varve/project'
import type { DotenvFilesProvider } from '@varve/provider-file/dotenv'
import { ConfigError, createIssue, type Issue, printable } from '@varve/tree'
import { nodeConfigDifference } from './node-config.js'
import type { Plan } from './plan.js'

/** How one profile fared. */
export interface Verdict {
  readonly profile: string | undefined
  /** False if it needs a key or a variable that this machine lacks. */
  readonly hasLoaded: boolean
  readonly warnings: readonly Issue[]
}

/** These say what the machine lacks, and not that a file is invalid. */
const LACKING = ['no_private_key', 'wrong_private_key', 'undefined_reference']
const VARIABLE_PROVIDER = /^(?:env$|dotenv:)/

/** Compares each value with that of its file alone, with no schema and without `strict`. It throws if a schema changed one. */
async function changedValues(config: Loaded, options: ConfigOptions): Promise<Issue[]> {
  const plain = await loadQuietly(options, { schema: undefined, strict: false })
  await plain.close()
  return leafValues(plain.values).flatMap(([path, value]) => {
    const { origin } = plain.explain(path)
    if (VARIABLE_PROVIDER.test(origin?.provider ?? '')) return []
    const now = config.get(path)
    if (value === '' && now !== '') {
      const kept = config.explain(path).origin
      const reason = kept
        ? `a blank does not override a secret, so that of ${kept.source} applies here too`
        : 'an empty secret is unset'
      return createIssue('read_differently', `under strict, ${reason}`, path.join('.'), origin)
    }
    const reason = origin?.provider.startsWith('node-config') && nodeConfigDifference(value, origin)
    if (reason) return createIssue('read_differently', reason, path.join('.'), origin)
    if (!options.schema || config.explain(path).origin?.source !== origin?.source) return []
    // A key that is text keeps the zeros of 007, and one that is a number was text in an INI file.
    if (String(now) === String(value) || (typeof now === 'string' && Number(now) === value)) return []
    throw new ConfigError([createIssue('invalid_value', 'the schema would change this value', path.join('.'), origin)])
  })
}

/** Names the entries whose keys did not get their values, as when `a.b` and `A__B` spell the same path. */
function lostEntries(config: Loaded, { schema, providers = [] }: ConfigOptions): Issue[] {
  const files = providers.find((provider): provider is DotenvFilesProvider => 'variables' in provider)
  if (!schema || !files) return []
  const lost = Object.entries(files.variables()).filter(
    ([name, text]) => text !== '' && String(config.values[name]) !== text,
  )
  const reason = 'this key does not get the value of its entry; give the entry another name'
  return lost.map(([name]) => createIssue('read_differently', reason, name))
}

function withRemedy({ code, message, origin }: Issue): string {
  return code === 'undefined_reference'
    ? `${withoutPlace(message, origin)}; if it may be unset, write \${NAME:-}`
    : message
}

async function tryProfile(project: Project, profile: string | undefined): Promise<Verdict> {
  const { issues, warnings } = await checkProfile(project, profile, { withoutSecrets: false })
  const errors = issues.filter(({ warning }) => !warning)
  // A deployment's script may throw for want of a variable.
  const excused = profile === project.profiles[0] ? LACKING : [...LACKING, 'script_failed']
  if (errors.some(({ code }) => !excused.includes(code))) throw new ConfigError(issues)
  if (errors.length > 0) {
    const label = profile === undefined ? '' : `[${printable(profile)}] `
    return {
      profile,
      hasLoaded: false,
      warnings: errors.map((issue) => ({ ...issue, message: label + withRemedy(issue) })),
    }
  }
  const options = await project.options({ profile })
  const config = await loadQuietly(options)
  await config.close()
  const changed = [
    ...lostEntries(config, options),
    ...(await changedValues(config, await project.options({ profile }))),
  ]
  // nodeConfig warns of a profile with no file, and the plan lists some on purpose.
  return {
    profile,
    hasLoaded: true,
    warnings: [...warnings.filter(({ code }) => code !== 'unknown_profile'), ...changed],
  }
}

/** Runs the text of a definition, and loads each of its profiles from the files alone. It throws if one is invalid. */
export async function tryOut(path: string, text: string, { profiles, variables }: Plan): Promise<Verdict[]> {
  const project = await openDraft(path, text)
  const verdicts: Verdict[] = []
  for (const profile of profiles.length > 0 ? profiles : [undefined]) {
    const verdict = await isolated(() => {
      for (const name of variables) delete process.env[name]
      return tryProfile(project, profile)
    })
    verdicts.push(verdict)
  }
  return verdicts
}
