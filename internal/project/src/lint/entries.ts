import { ConfigError, formatOrigin, type KeyPath } from '@varve/tree'
import type { Loaded } from '../project.js'
import { allSettings } from '../settings.js'
import type { Profile, Recorded, SourceFile } from './profiles.js'
import { replay, type View } from './replay.js'
import { linesIn, spansIn } from './spans.js'
import { type Leaf, leavesOf } from './trees.js'

/** What one value of a file does in one profile. */
export interface Role {
  readonly profile: Profile
  /** The path that it binds to. */
  readonly key: KeyPath
  /** Whether it is or holds a secret. */
  readonly secret: boolean
  /** The place of the value that wins over it, if one does. */
  readonly winner: string | undefined
  /** The places of all the values over it, highest first. */
  readonly over: readonly string[]
  /** The place of the value directly under it, if there is one. */
  readonly under: string | undefined
}

/** One value of a file, over all the profiles that read the file. */
export interface Entry extends Leaf {
  readonly layer: Recorded
  readonly file: SourceFile
  /** Undefined for a profile in which it reaches no key. */
  readonly roles: (Role | undefined)[]
}

const knownRoles = new WeakMap<Loaded, Map<string, Role[]>>()

/** The roles at each place. A YAML alias gives one place several. */
export async function rolesByPlace(profile: Profile, view: View): Promise<ReadonlyMap<string, readonly Role[]>> {
  const { config, errors } = await replay(profile, view)
  if (!config) throw new ConfigError(errors)
  const known = knownRoles.get(config)
  if (known) return known
  const roles = new Map<string, Role[]>()
  knownRoles.set(config, roles)
  for (const { key, ...settings } of allSettings(config)) {
    const pile = settings.winner.origin ? [settings.winner, ...settings.hidden] : []
    const places = pile.flatMap(({ origin }) => (origin ? formatOrigin(origin) : []))
    for (const [depth, place] of places.entries()) {
      const winner = depth > 0 ? places[0] : undefined
      const role = {
        profile,
        key,
        secret: pile[depth]?.secret === true,
        winner,
        over: places.slice(0, depth),
        under: places[depth + 1],
      }
      roles.set(place, [...(roles.get(place) ?? []), role])
    }
  }
  return roles
}

/** Every value of every file, by its place. A shared file is judged among shared files only. */
export async function readEntries(profiles: readonly Profile[]): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>()
  for (const profile of profiles) {
    const amongShared = await rolesByPlace(profile, 'shared')
    const amongFiles = await rolesByPlace(profile, 'files')
    for (const layer of profile.layers) {
      const { file, root } = layer
      if (!file) continue
      for (const leaf of leavesOf(root)) {
        const place = formatOrigin(leaf.node.origin)
        const entry = entries.get(place) ?? { ...leaf, layer, file, roles: [] }
        entry.roles.push(...((file.shared ? amongShared : amongFiles).get(place) ?? [undefined]))
        entries.set(place, entry)
      }
    }
  }
  return entries
}

/** The lines of the file that hold a value. */
function linesOf({ file, node }: Pick<Entry, 'file' | 'node'>): string {
  const { range } = node
  if (!range) return ''
  const last = range.end.column === 1 ? Math.max(range.start.line, range.end.line - 1) : range.end.line
  return linesIn(file.text, range.start.line, last)
}

const KEEP = /(?:#|;|\/\/|\/\*).*\bvarve: keep\b/

/** A properties file has no comments at the end of a line, so one that stands alone above also counts. */
export function isExcused(text: string, line: number | undefined): boolean {
  if (line === undefined) return false
  return KEEP.test(linesIn(text, line)) || /^\s*(#|;|\/\/)\s*varve: keep\b/.test(linesIn(text, line - 1))
}

/** Returns whether a comment asks to keep a value. */
export function isKept(entry: Pick<Entry, 'file' | 'node'>): boolean {
  return isExcused(entry.file.text, entry.node.range?.start.line) || KEEP.test(linesOf(entry))
}

/** A value as its file spells it, before any reference is expanded or anything decrypted. */
export function writtenValue({ file, node }: Entry): string {
  return file.text.slice(...spansIn(file.text)(node))
}
