import { resolve } from 'node:path'
import { memory, type Provider } from '@varve/core'
import { LONGEST_PLACE, type Loaded, leafValues, place, toJson, withoutChecks } from '@varve/project'
import { ConfigError, createIssue, fail, printable } from '@varve/tree'
import { diagnose, print } from './output.js'
import { loadWith, type Session } from './session.js'
import { checkingReference, isReference, type Prepare } from './set-reference.js'
import { typedValue } from './typed-value.js'

/** What a save works with. */
interface Opened {
  readonly config: Loaded
  readonly target: Provider
  /** It was loaded with its schema. */
  readonly checked: boolean
}

function targetAmongSources({ sources, flags }: Session): number {
  const into = flags.option<string | undefined>('into')
  const index = sources.findLastIndex(({ kind, text }) => kind !== 'env' && (into === undefined || text === into))
  if (index < 0)
    fail(
      'bad_usage',
      `expected a --file, --etcd or --consul to write to${into === undefined ? '' : ', named as in --into'}`,
    )
  return index
}

/** A provider is named in `--into` as it names itself, or by what follows the colon, as a path from the user's folder. */
function targetAmongProviders({ flags, userFolder }: Session, providers: readonly Provider[]): number {
  const into = flags.option<string | undefined>('into')
  const isWanted = ({ name }: Provider): boolean =>
    into === undefined || name === into || resolve(name.replace(/^\w+:/, '')) === resolve(userFolder, into)
  const index = providers.findLastIndex((provider) => provider.write && isWanted(provider))
  if (index >= 0) return index
  const names = providers.filter(({ write }) => write).map(({ name }) => name)
  if (names.length > 0) fail('bad_usage', `expected --into with one of ${names.join(', ')}`)
  return fail('bad_usage', 'no provider of the definition can be written; name the file with --file')
}

/** Loads for a save. A configuration that the schema refuses is loaded without it, since the save may be its repair. */
async function open(session: Session, mayCreate: boolean, prepare?: Prepare): Promise<Opened> {
  const { schema, providers: listed = [] } = await session.options()
  const index = session.definition ? targetAmongProviders(session, listed) : targetAmongSources(session)
  const attempt = async (checked: boolean): Promise<Opened> => {
    const given = await session.options({ optional: mayCreate ? session.sources.slice(index, index + 1) : [] })
    const options = prepare ? { ...given, providers: prepare(given.providers ?? [], index) } : given
    const config = await loadWith(options, checked ? {} : withoutChecks(options))
    return { config, target: options.providers?.[index] as Provider, checked }
  }
  try {
    // The schema would judge the text of each reference that `prepare` leaves unresolved.
    return await attempt(!prepare)
  } catch (error) {
    if (!schema || !(error instanceof ConfigError)) throw error
    return attempt(false)
  }
}

/** Refuses a value that the schema refuses. Other keys may be invalid, since the save may be one step of a repair. */
async function refuseIfInvalid(session: Session, key: string, value: unknown): Promise<void> {
  const options = await session.options({ optional: session.sources })
  if (!options.schema) return
  try {
    const providers = [...(options.providers ?? []), memory({ [key]: value }, { name: 'argument' })]
    await loadWith(options, { providers, onWarning() {} })
  } catch (error) {
    if (!(error instanceof ConfigError) || error.issues.some(({ origin }) => origin?.provider === 'argument'))
      throw error
  }
}

/** Warns of each saved value that the configuration does not have from the target. */
function warnIfNotInEffect({ config, target }: Opened, key: string, value: unknown): void {
  const section = config.has(key) ? config.sub(key) : undefined
  for (const [below] of leafValues(value)) {
    const view = below.length > 0 ? section : undefined
    const { origin } = view ? view.explain(below) : config.explain(key)
    const path = [key, ...below].join('.')
    if (!(view ? view.has(below) : config.has(key))) {
      const reason = 'saved, but not read back at this key; the format may spell it another way'
      diagnose('warning', createIssue('shadowed', reason, path))
    } else if (origin && origin.provider !== target.name) {
      diagnose('warning', createIssue('shadowed', `saved, but ${place(origin)} still wins`, path))
    }
  }
}

/** Saves what `pick` gives. Without it, deletes the key. */
async function save(
  session: Session,
  key: string,
  pick?: (config: Loaded) => Promise<unknown>,
  prepare?: Prepare,
): Promise<void> {
  const opened = await open(session, pick !== undefined, prepare)
  const { config, target, checked } = opened
  const value = await pick?.(config)
  await config.save(target, { [key]: value })
  // No flag has named the target, so it may not be the one that was meant.
  if (session.definition && session.flags.option('into') === undefined)
    process.stderr.write(`saved to ${printable(target.name, LONGEST_PLACE)}\n`)
  if (pick) warnIfNotInEffect(opened, key, value)
  const now = config.explain(key)
  if (!pick && now.origin?.provider === target.name)
    diagnose(
      'warning',
      createIssue('shadowed', `still set by ${place(now.origin)}, which a save does not write to`, key),
    )
  if (session.json) print(toJson(session.reveal ? { ...now, value: config.get(key) } : now, 2))
  // The save is done; this reports what is still wrong.
  if (!checked) await session.load()
}

export async function set(session: Session, [key = '', text = '']: readonly string[]): Promise<void> {
  if (await isReference(session, key, text))
    return save(session, key, async () => text, checkingReference(session, key, text))
  return save(session, key, async (config) => {
    if (session.flags.option('string')) return text
    const value = await typedValue(config, await session.options(), key, text)
    await refuseIfInvalid(session, key, value)
    return value
  })
}

export function unset(session: Session, [key = '']: readonly string[]): Promise<void> {
  return save(session, key)
}
