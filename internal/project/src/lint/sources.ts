import { type ConfigOptions, type Issue, type LoadContext, type Provider, wrapProvider } from '@varve/core'
import { ConfigError, createIssue } from '@varve/tree'
import { withImportHooks } from '../importing.js'
import { isSecretsDir } from '../plan.js'
import { loadQuietly } from '../project.js'
import { Recording } from '../recording.js'
import { rememberingShapes } from '../shapes.js'
import { unsetVariableOf } from '../undefined-references.js'
import { notingUnread, UNREADABLE } from '../unread.js'
import { withoutResolving } from '../unresolved.js'
import { excusingFolder, lacksSecret, standInsFor } from '../without-secrets.js'

/** What the providers of one profile gave. */
export interface Sources {
  readonly options: ConfigOptions
  readonly recording: Recording
  /** The absolute paths that an `$import` names. */
  readonly imported: readonly string[]
  /** The variables that are not set, and were given a stand-in. */
  readonly standIns: readonly string[]
  /** The warnings that show that something was not judged. */
  readonly warnings: readonly Issue[]
}

/** Lint cannot judge a file that is missing either. */
const UNREAD = ['file_not_found', ...UNREADABLE]

/** The warning for a file, or a part of one, that lint does not see. The key is left out, since no load has redacted it. */
function unjudged(issue: Issue): Issue[] {
  const { code, origin } = issue
  if (code === 'duplicate_key') return [createIssue(code, 'this key is set twice; only the last is judged', '', origin)]
  if (code === 'unknown_tag') return [createIssue(code, 'the tag on this value is ignored', '', origin)]
  return code === 'file_skipped' || code === 'unknown_profile' ? [issue] : []
}

/** A folder of secrets holds nothing to lint, so it may be missing if the application or the user allows that. */
function allowingNoSecrets(provider: Provider, withoutSecrets: boolean): Provider {
  if (!isSecretsDir(provider)) return provider
  const quiet = wrapProvider(provider, {
    load(context) {
      const warn: LoadContext['warn'] = (issue) => {
        if (typeof issue === 'string' || issue.code !== 'file_not_found') context.warn(issue)
      }
      return provider.load({ ...context, warn })
    },
  })
  return withoutSecrets ? excusingFolder(quiet, () => {}) : quiet
}

/** Loads every provider, or throws. `excused` are the references whose variables get a stand-in. */
export async function readSources(
  newOptions: () => Promise<ConfigOptions>,
  withoutSecrets: boolean,
  excused: readonly Issue[] = [],
): Promise<Sources> {
  const options = rememberingShapes(await newOptions())
  // A load that fails keeps no warnings, so they are taken from the providers.
  const warnings: Issue[] = []
  const imported: string[] = []
  const providers = (options.providers ?? []).map((given) => {
    const provider = allowingNoSecrets(
      withImportHooks(withoutResolving(given), { found: (path) => imported.push(path) }),
      withoutSecrets,
    )
    return wrapProvider(provider, {
      load(context) {
        const warn: LoadContext['warn'] = (issue) => {
          if (typeof issue !== 'string') warnings.push(...unjudged(issue))
          context.warn(issue)
        }
        return provider.load({ ...context, warn })
      },
    })
  })
  // Nothing is applied, so a store writes no cache file.
  const recording = new Recording({ providers }, { onApplied() {} })
  const noting = notingUnread(recording, UNREAD)
  const below = excused.length > 0 ? [standInsFor(excused)] : []
  let issues: readonly Issue[]
  try {
    const config = await loadQuietly(options, { providers: [...below, ...noting.providers], watch: false })
    issues = config.warnings
    await config.close()
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    issues = error.issues
  }

  const standIns = excused.flatMap((issue) => unsetVariableOf(issue) ?? [])
  const isNew = (issue: Issue): boolean => !standIns.includes(unsetVariableOf(issue) ?? '')
  const lacking = issues.filter((issue) => withoutSecrets && lacksSecret(issue, recording.contexts[0]) && isNew(issue))
  if (lacking.length > 0) return readSources(newOptions, withoutSecrets, [...excused, ...lacking])
  // Invalid values can be linted, but a source that cannot be read leaves nothing to judge by.
  if (!recording.isComplete) throw new ConfigError([...issues])
  const unread = noting.unread(issues)
  if (unread.length > 0) throw new ConfigError(unread)
  return { options, recording, imported, standIns, warnings }
}
