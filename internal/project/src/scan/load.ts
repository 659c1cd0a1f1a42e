import { type ConfigOptions, type Issue, tolerant } from '@varve/core'
import { ConfigError, createIssue } from '@varve/tree'
import { type Loaded, loadQuietly, type Project } from '../project.js'
import { Recording } from '../recording.js'
import { withoutChecks } from '../unchecked.js'
import { unsetVariableOf } from '../undefined-references.js'
import { UNREADABLE } from '../unread.js'
import { standInsFor } from '../without-secrets.js'

const FAILURES = ['provider_failed', 'reference_failed', 'timeout']

/** As much of a profile as can be loaded, with all that its providers gave. */
export interface Reading {
  readonly config: Loaded
  readonly options: ConfigOptions
  readonly recording: Recording
  /** Why it may lack secrets. */
  readonly problems: readonly Issue[]
}

/** With `references`, it loads without checks and without the providers that fail, and those variables get stand-ins. */
async function read(options: ConfigOptions, references?: readonly Issue[]): Promise<Reading> {
  const providers = options.providers?.map((provider) => (references ? tolerant(provider) : provider))
  const recording = new Recording({ providers })
  const config = await loadQuietly(
    options,
    references
      ? { ...withoutChecks(options), strict: false, providers: [standInsFor(references), ...recording.providers] }
      : { providers: recording.providers },
  )
  await config.close()
  const problems = config.warnings.filter(({ code }) => UNREADABLE.includes(code) || FAILURES.includes(code))
  return { config, options, recording, problems }
}

export async function readLeniently(project: Project, profile: string | undefined): Promise<Reading> {
  const fresh = (): Promise<ConfigOptions> => project.options({ profile })
  let refusals: readonly Issue[]
  const options = await fresh()
  try {
    return await read(options)
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    refusals = error.issues.filter(({ warning }) => !warning)
  }
  // One reference to an unset variable would cost all the secrets of its file.
  const references: Issue[] = []
  for (;;) {
    const reading = await read(await fresh(), references)
    const known = references.map(unsetVariableOf)
    const found = reading.problems.filter((issue) => unsetVariableOf(issue) && !known.includes(unsetVariableOf(issue)))
    references.push(...found)
    if (found.length > 0) continue
    const all = new Map([...refusals, ...references, ...reading.problems].map((issue) => [issue.message, issue]))
    const summary = createIssue(
      'scan_incomplete',
      'the configuration does not load; only the secrets that could be read are looked for',
    )
    return { ...reading, problems: [summary, ...all.values()] }
  }
}
