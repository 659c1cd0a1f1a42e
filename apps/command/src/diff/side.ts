import { type ExplainedSetting, isolated, type Loaded, Recording, settingsAt } from '@varve/project'
import {
  ConfigError,
  type ConfigNode,
  type Issue,
  isPlainObject,
  type KeyPath,
  type Origin,
  toPlain,
} from '@varve/tree'
import { loadWith, type Session } from '../session.js'
import { isOpaque, plain } from './plain.js'

/** What one source says of a key. */
export interface Setting extends ExplainedSetting {
  /** As its source has it, secrets and all; undefined if that cannot be told. */
  readonly written: unknown
}

/** A leaf, or a section, which has no value of its own but may hide others. */
export interface Entry {
  readonly keys: KeyPath
  readonly path: string
  readonly isLeaf: boolean
  /** The effective value of a leaf, secrets and all. */
  readonly value: unknown
  readonly winner: Setting
  /** Highest first. */
  readonly hidden: readonly Setting[]
}

/** One of the two configurations, as plain data. It is invalid if it has errors. */
export interface Side {
  readonly entries: readonly Entry[]
  readonly errors: readonly Issue[]
  readonly warnings: readonly Issue[]
}

type Written = Map<string, ConfigNode>

function placeKey({ source, range }: Origin, keys: KeyPath): string {
  return JSON.stringify([source, range ?? keys])
}

function record(node: ConfigNode, keys: KeyPath, written: Written): void {
  written.set(placeKey(node.origin, keys), node)
  if (node.kind !== 'map') return
  for (const [key, child] of node.entries ?? []) record(child, [...keys, key], written)
}

function entriesUnder(config: Loaded, written: Written, section: object, parent: KeyPath): Entry[] {
  return Object.entries(section).flatMap(([key, value]) => {
    const keys = [...parent, key]
    const settings = settingsAt(config, keys)
    const isLeaf = !isPlainObject(value) || Object.keys(value).length === 0
    const withWritten = (setting: ExplainedSetting): Setting => {
      const node = setting.origin && written.get(placeKey(setting.origin, keys))
      return { ...setting, written: node && toPlain(node) }
    }
    const winner = withWritten(settings.winner)
    const comparable = isOpaque(value) ? (winner.written ?? value) : value
    const entry: Entry = {
      keys,
      path: settings.path,
      isLeaf,
      value: isLeaf ? comparable : undefined,
      winner,
      hidden: settings.hidden.map(withWritten),
    }
    return isLeaf ? [entry] : [entry, ...entriesUnder(config, written, value, keys)]
  })
}

async function sideOf(session: Session, profile: string | undefined): Promise<Side> {
  try {
    const options = await session.options({ profile })
    // `explain` redacts a hidden secret, so only the layer itself shows whether one was edited.
    const recording = new Recording(options)
    const config = await loadWith(options, { providers: recording.providers, onWarning() {} })
    await config.close()
    const written: Written = new Map()
    for (const { root } of recording.layers) record(root, [], written)
    const entries = entriesUnder(config, written, config.values, [])
    return plain({ entries, errors: [], warnings: config.warnings }) as Side
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return plain({ entries: [], errors: error.issues, warnings: [] }) as Side
  }
}

/** Loads one side. */
export function loadSide(session: Session, profile: string | undefined): Promise<Side> {
  return isolated(() => sideOf(session, profile))
}
