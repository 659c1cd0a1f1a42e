import {
  type ExplainedSetting,
  isolated,
  type Loaded,
  notingUnread,
  Recording,
  settingsAt,
  toJson,
  Unresolved,
} from '@varve/project'
import {
  ConfigError,
  type ConfigNode,
  createIssue,
  type Issue,
  isPlainObject,
  type KeyPath,
  type Origin,
  toPlain,
} from '@varve/tree'
import { loadWith, type Session } from '../session.js'
import { fingerprintOf, typeOf } from './fingerprint.js'
import { isOpaque, plain } from './plain.js'
import { referenceEntry, sectionEntries, shownReference } from './references.js'
import { type Load, withoutSchema, withoutSecrets } from './stand-ins.js'

/** What one source says of a key. */
export interface Setting extends ExplainedSetting {
  /** As its source has it, secrets and all; undefined if that cannot be told. */
  readonly written: unknown
  /** The reference that it is, which may be shown. */
  readonly reference?: string | undefined
}

/** A leaf, or a section, which has no value of its own but may hide others. */
export interface Entry {
  readonly keys: KeyPath
  readonly path: string
  readonly isLeaf: boolean
  /** The effective value of a leaf, secrets and all. */
  readonly value: unknown
  readonly type: string
  /** What is compared, which tells apart values that print alike. */
  readonly fingerprint: unknown
  /** False if the value may have state that neither it nor its sources show. */
  readonly isKnown: boolean
  readonly winner: Setting
  /** Highest first. */
  readonly hidden: readonly Setting[]
}

/** One of the two configurations, as plain data. It is invalid if it has errors. */
export interface Side {
  readonly entries: readonly Entry[]
  readonly errors: readonly Issue[]
  readonly warnings: readonly Issue[]
  /** The secrets that are missing, which `--without-secrets` excuses. */
  readonly excused?: readonly Pick<Entry, 'path' | 'keys'>[]
  /** The warnings of the folders of secrets that are missing. */
  readonly excusedFolders?: readonly Issue[]
  /** Whether it was loaded without its schema. */
  readonly unchecked?: boolean
}

/** What the layers say, by the place where they say it, and merged. */
interface Written {
  readonly nodes: Map<string, ConfigNode>
  readonly merged: unknown
  readonly unresolved: Unresolved
}

function placeKey({ source, range }: Origin, keys: KeyPath): string {
  return JSON.stringify([source, range ?? keys])
}

function record(node: ConfigNode, keys: KeyPath, written: Written['nodes']): void {
  written.set(placeKey(node.origin, keys), node)
  if (node.kind !== 'map') return
  for (const [key, child] of node.entries ?? []) record(child, [...keys, key], written)
}

function merge(lower: unknown, higher: unknown): unknown {
  if (!isPlainObject(lower) || !isPlainObject(higher)) return higher
  const below = new Map(Object.entries(lower))
  return {
    ...lower,
    ...Object.fromEntries(Object.entries(higher).map(([key, child]) => [key, merge(below.get(key), child)])),
  }
}

/** A function or an instance may hide its state, so what it was made from is compared too. */
function identify(
  value: unknown,
  keys: KeyPath,
  winner: Setting,
  { merged }: Written,
): Pick<Entry, 'fingerprint' | 'isKnown'> {
  const { form, isComplete } = fingerprintOf(value)
  if (isComplete) return { fingerprint: form, isKnown: true }
  const input = keys.reduce((section, key) => Object(section)[key], merged) ?? winner.written
  const isKnown = input !== undefined && fingerprintOf(input).isComplete && !toJson(plain(input)).includes('${')
  return { fingerprint: [form, fingerprintOf(input).form], isKnown }
}

function entriesUnder(config: Loaded, written: Written, section: object, parent: KeyPath): Entry[] {
  return Object.entries(section).flatMap(([key, value]) => {
    const keys = [...parent, key]
    const settings = settingsAt(config, keys)
    const isLeaf = !isPlainObject(value) || Object.keys(value).length === 0
    const withWritten = (setting: ExplainedSetting): Setting => {
      const node = setting.origin && written.nodes.get(placeKey(setting.origin, keys))
      const found = written.unresolved.at(setting.origin, keys)
      // A section has the origin of one of its values, which may be a reference.
      const reference = found && !found.isSection && isLeaf ? shownReference(found.text) : undefined
      return { ...setting, written: node && toPlain(node), reference }
    }
    const winner = withWritten(settings.winner)
    const hidden = settings.hidden.map(withWritten)
    const reference = referenceEntry({ keys, path: settings.path, winner, hidden }, value, written.unresolved)
    if (reference && winner.reference !== undefined) return [reference]
    const comparable = isOpaque(value) ? (winner.written ?? value) : value
    const entry: Entry = {
      keys,
      path: settings.path,
      isLeaf,
      value: isLeaf ? comparable : undefined,
      type: typeOf(value),
      ...identify(isLeaf ? value : undefined, keys, winner, written),
      winner,
      hidden,
    }
    return isLeaf ? [entry] : [entry, ...(reference ? [reference] : []), ...entriesUnder(config, written, value, keys)]
  })
}

async function sideOf(
  session: Session,
  profile: string | undefined,
  unresolved: Unresolved,
  ...[arrange, above = [], changes]: Parameters<Load>
): Promise<Side> {
  try {
    const options = unresolved.apply(await session.options({ profile }))
    // `explain` redacts a hidden secret, so only the layer itself shows whether one was edited.
    const recording = new Recording(options)
    const { providers, unread } = notingUnread(recording)
    const config = await loadWith(options, {
      ...changes,
      providers: [...arrange(providers), ...above],
      onWarning() {},
    })
    await config.close()
    const failures = unread(config.warnings)
    if (failures.length > 0) throw new ConfigError(failures)
    const merged = recording.layers.map(({ root }): unknown => toPlain(root)).reduce(merge, {})
    const written: Written = { nodes: new Map(), merged, unresolved }
    for (const { root } of recording.layers) record(root, [], written.nodes)
    const entries = [
      ...entriesUnder(config, written, config.values, []),
      ...sectionEntries(unresolved, options.delimiter),
    ]
    const reason = 'this value may hold more than it shows, and only what it shows was compared'
    const doubts = entries.flatMap(({ isKnown, path }) => (isKnown ? [] : createIssue('checks_skipped', reason, path)))
    return plain({ entries, errors: [], warnings: [...config.warnings, ...doubts] }) as Side
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return plain({ entries: [], errors: error.issues, warnings: [] }) as Side
  }
}

/** No reference is resolved. If the schema refuses only their text, the side is loaded without it. */
async function sideWithReferences(
  session: Session,
  profile: string | undefined,
  ...extras: Parameters<Load>
): Promise<Side> {
  const load = (unresolved: Unresolved, ...given: Parameters<Load>): Promise<Side> =>
    isolated(() => sideOf(session, profile, unresolved, ...given))
  const unresolved = new Unresolved()
  let side = await load(unresolved, ...extras)
  if (side.errors.length === 0 || unresolved.references.length === 0) return side
  if (unresolved.leaveOutAfter(side.errors)) side = await load(unresolved, ...extras)
  const errors = side.errors.filter((issue) => !unresolved.excuses(issue))
  if (errors.some(({ warning }) => !warning)) return { ...side, errors }
  const options = await isolated(() => session.options({ profile }))
  return { ...(await load(new Unresolved(), extras[0], extras[1], withoutSchema(options))), unchecked: true }
}

/** Loads one side. `unchecked` leaves the schema out, to match a side that lacks a secret and cannot run its own. */
export async function loadSide(session: Session, profile: string | undefined, unchecked: boolean): Promise<Side> {
  const load: Load = (...extras) => sideWithReferences(session, profile, ...extras)
  const side = await load((providers) => providers)
  const isExcusable = session.flags.option('without-secrets') && side.errors.length > 0
  if (!isExcusable && !unchecked) return side
  try {
    const options = await isolated(() => session.options({ profile }))
    return plain(await withoutSecrets(load, options, unchecked)) as Side
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return plain({ entries: [], errors: error.issues, warnings: [] }) as Side
  }
}
