import { memory, type Provider } from '@varve/core'
import { LONGEST_PLACE, type Loaded, place, toJson, withoutChecks } from '@varve/project'
import {
  ConfigError,
  createIssue,
  fail,
  fromPlain,
  isBracketedAddress,
  parseCollection,
  parseNumber,
  printable,
  toPlain,
} from '@varve/tree'
import { diagnose, print } from './output.js'
import { loadWith, type Session } from './session.js'

/** What typed text stands for: text where the key holds text now, and otherwise whatever it looks like. */
function interpret(text: string, current: unknown): unknown {
  if (typeof current === 'string') return text
  const number = parseNumber(text)
  // `007` and `2.20` would lose digits as numbers.
  if (number !== undefined && (`${number}` === text || typeof current === 'number')) return number
  if (/^(true|false|null)$/.test(text)) return JSON.parse(text)
  const isList = Array.isArray(current) || text.startsWith('[')
  if (!isList && !text.startsWith('{')) return text
  const parsed = parseCollection(fromPlain(text), isList ? 'array' : 'map')
  return parsed && !isBracketedAddress(text) ? toPlain(parsed) : text
}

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

/** A provider is named in `--into` as it names itself, or without the kind before the colon. */
function targetAmongProviders({ flags }: Session, providers: readonly Provider[]): number {
  const into = flags.option<string | undefined>('into')
  const isWanted = ({ name }: Provider): boolean =>
    into === undefined || [name, name.replace(/^\w+:/, '')].includes(into)
  const index = providers.findLastIndex((provider) => provider.write && isWanted(provider))
  if (index >= 0) return index
  const names = providers.filter(({ write }) => write).map(({ name }) => name)
  if (names.length > 0) fail('bad_usage', `expected --into with one of ${names.join(', ')}`)
  return fail('bad_usage', 'no provider of the definition can be written; name the file with --file')
}

/** Loads for a save. A configuration that the schema refuses is loaded without it, since the save may be its repair. */
async function open(session: Session): Promise<Opened> {
  const { schema, providers: listed = [] } = await session.options()
  const index = session.definition ? targetAmongProviders(session, listed) : targetAmongSources(session)
  const attempt = async (checked: boolean): Promise<Opened> => {
    const options = await session.options({ optional: session.sources.slice(index, index + 1) })
    const config = await loadWith(options, checked ? {} : withoutChecks(options))
    return { config, target: options.providers?.[index] as Provider, checked }
  }
  try {
    return await attempt(true)
  } catch (error) {
    if (!schema || !(error instanceof ConfigError)) throw error
    return attempt(false)
  }
}

/** The value as the schema has it, which is an error only if this key is what the schema refuses. */
async function underSchema(session: Session, key: string, text: string): Promise<unknown> {
  const options = await session.options({ optional: session.sources })
  if (!options.schema) return undefined
  try {
    const providers = [...(options.providers ?? []), memory({ [key]: text }, { name: 'argument' })]
    const config = await loadWith(options, { providers, onWarning() {} })
    return config.get(key)
  } catch (error) {
    if (!(error instanceof ConfigError) || error.issues.some(({ origin }) => origin?.provider === 'argument'))
      throw error
    return undefined
  }
}

async function save(session: Session, key: string, pick: (config: Loaded) => Promise<unknown>): Promise<void> {
  const { config, target, checked } = await open(session)
  const value = await pick(config)
  await config.save(target, { [key]: value })
  // No flag has named the target, so it may not be the one that was meant.
  if (session.definition && session.flags.option('into') === undefined)
    process.stderr.write(`saved to ${printable(target.name, LONGEST_PLACE)}\n`)
  const now = config.explain(key)
  if (now.origin && now.origin.provider !== target.name && value !== undefined) {
    diagnose('warning', createIssue('shadowed', `saved, but ${place(now.origin)} still wins`, key))
  }
  if (session.json) print(toJson(session.reveal ? { ...now, value: config.get(key) } : now, 2))
  // The save is done; this reports what is still wrong.
  if (!checked) await session.load()
}

export function set(session: Session, [key = '', text = '']: readonly string[]): Promise<void> {
  return save(session, key, async (config) => {
    if (session.flags.option('string')) return text
    const declared = await underSchema(session, key, text)
    if (declared !== undefined && typeof declared !== 'string' && typeof declared !== 'number') return declared
    const { value, shadowed } = config.explain(key)
    // A variable on top is always text, so a typed value under it says more.
    const typed = [config.get(key), ...shadowed.map((under) => under.value)].find((each) => typeof each !== 'string')
    return interpret(text, declared ?? typed ?? value)
  })
}

export function unset(session: Session, [key = '']: readonly string[]): Promise<void> {
  return save(session, key, async () => undefined)
}
