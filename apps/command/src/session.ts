import type { ConfigOptions } from '@varve/core'
import { definitionFiles, findDefinition, type Loaded, loadQuietly, openProject, type Project } from '@varve/project'
import type { CliProvider } from '@varve/provider-cli'
import { createIssue, fail } from '@varve/tree'
import { diagnose } from './output.js'
import { fileOptionsOf, providerFor, type Source, schemaIn, sourcesOf } from './sources.js'
import { USER_FOLDER } from './user-folder.js'

/** Which of a session's options are wanted. */
interface Choice {
  /** By default that of `--profile`, or else the definition's own. */
  readonly profile?: string | undefined
  /** The sources that need not exist. */
  readonly optional?: readonly Source[]
}

/** What a command works with: a definition, or sources that flags name. */
export interface Session extends Project {
  readonly flags: CliProvider
  readonly json: boolean
  readonly reveal: boolean
  /** Where the command was started, for paths in arguments. The working folder is that of a definition found above it. */
  readonly userFolder: string
  /** Empty with a definition. */
  readonly sources: readonly Source[]
  /** The options of a load, with new providers. */
  options(choice?: Choice): Promise<ConfigOptions>
  /** Loads with new options, and with `changes` over them. */
  load(changes?: ConfigOptions): Promise<Loaded>
}

type Setup = Pick<Session, 'definition' | 'profiles' | 'ownProfile' | 'public' | 'options'>

/** These say how to read the sources that flags name, which a definition says for itself. */
const SOURCE_SETTINGS = ['document', 'encoding', 'imports']

/** The definition that `--config` names, or else the nearest. */
function definitionFor(flags: CliProvider): { folder: string; name: string } {
  const name = flags.option<string | undefined>('config')
  if (name !== undefined) return { folder: '.', name }
  const reason =
    "expected a source: --file, --env, --etcd or --consul, or a varve.config.ts in this folder or above it; in a monorepo, run this in an application's folder, or name its definition with --config"
  return findDefinition(process.cwd()) ?? fail('bad_usage', reason)
}

async function fromDefinition(flags: CliProvider): Promise<Setup> {
  const { folder, name } = definitionFor(flags)
  const stray = flags.typed().find(({ name }) => SOURCE_SETTINGS.includes(name))
  if (stray) fail('bad_usage', `--${stray.name} needs --file; a definition gives that option to its own providers`)
  // A `cli()` in the definition would take this program's arguments for the application's.
  process.argv.splice(2)
  const schema = await schemaIn(flags.option('schema'))
  process.chdir(folder)
  return openProject(name, flags.option('profile'), schema && { schema })
}

async function fromSources(flags: CliProvider, sources: readonly Source[]): Promise<Setup> {
  if (flags.option('config') !== undefined || flags.option('profile') !== undefined)
    fail('bad_usage', '--config and --profile cannot be used with --file, --env, --etcd or --consul')
  const [ignored] = definitionFiles('.')
  if (ignored) {
    const reason = `${ignored} is not read when flags name the sources, so its schema and secrets do not apply`
    diagnose('warning', createIssue('definition_ignored', reason))
  }
  const schema = await schemaIn(flags.option('schema'))
  return {
    definition: undefined,
    profiles: [],
    options: async ({ optional = [] } = {}) => ({
      schema,
      providers: await Promise.all(
        sources.map((source) => providerFor(source, { ...fileOptionsOf(flags), optional: optional.includes(source) })),
      ),
      // As in JSON Schema itself, other keys are allowed unless the document forbids them.
      unknownKeys: 'allow',
    }),
  }
}

/** Loads with `changes` over options that a session gave. Warnings go to standard error, unless `changes` has an `onWarning`. */
export function loadWith(options: ConfigOptions, changes?: ConfigOptions): Promise<Loaded> {
  return loadQuietly(options, { onWarning: (warning) => diagnose('warning', warning), ...changes })
}

export async function openSession(flags: CliProvider): Promise<Session> {
  const sources = sourcesOf(flags)
  const setup = sources.length > 0 ? await fromSources(flags, sources) : await fromDefinition(flags)
  return {
    ...setup,
    flags,
    userFolder: USER_FOLDER,
    json: !!flags.option('json'),
    reveal: !!flags.option('reveal'),
    sources,
    load: async (changes) => loadWith(await setup.options(), changes),
  }
}
