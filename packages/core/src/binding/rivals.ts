// Several names can lead to one key. These rules choose among them; those that are left must agree.

import { isSamePath } from '@varve/shared'
import { type ConfigNode, createIssue, equal, type KeyPath } from '@varve/tree'
import type { Note } from '../kernel/layer.js'
import type { Shape } from '../kernel/shape.js'
import type { Stratum } from '../kernel/snapshot.js'
import { shapeAt } from '../shape/navigate.js'
import { FITS, type Fit, isWrittenAsVariable } from './name-fit.js'

/** A name's value, with the key that it would set. */
export interface Claim {
  readonly path: KeyPath
  readonly written: KeyPath
  readonly node: ConfigNode
  readonly fit: Fit
  readonly known: boolean
}

/** Entries of one file whose names differ only in case. */
function areTwinEntries(a: Claim, b: Claim): boolean {
  return (
    a.node.from.locate !== undefined && a.node.from.locate === b.node.from.locate && isSamePath(a.written, b.written)
  )
}

function twinNote(earlier: Claim, { path, node }: Claim, delimiter: string): Note {
  const reason = `${earlier.node.hints?.variable} and ${node.hints?.variable} both set it; the last wins`
  return { path, taken: node, warning: createIssue('duplicate_key', reason, path.join(delimiter), node.origin) }
}

/** The claims of one layer, without those whose key has a name that fits better, or a later twin. */
export function strongest(claims: readonly Claim[], delimiter: string, notes: Note[]): Claim[] {
  const leaders = new Map<string, Claim[]>()
  const beaten = new Set<Claim>()
  for (const claim of claims) {
    const key = claim.path.join('\0')
    const rivals = leaders.get(key) ?? []
    for (const rival of rivals) {
      const lead = FITS.indexOf(rival.fit) - FITS.indexOf(claim.fit)
      const isTwin = lead === 0 && areTwinEntries(rival, claim)
      if (lead < 0) beaten.add(claim)
      if (lead > 0 || isTwin) beaten.add(rival)
      if (isTwin && !equal(rival.node, claim.node)) notes.push(twinNote(rival, claim, delimiter))
    }
    leaders.set(
      key,
      [...rivals, claim].filter((each) => !beaten.has(each)),
    )
  }
  return claims.filter((claim) => !beaten.has(claim))
}

/** Returns whether a value is an entry of a `.env` file. */
export function isEntry(node: ConfigNode | undefined): boolean {
  return node?.hints?.variable !== undefined && node.from.locate !== undefined
}

const entryPaths = new WeakMap<ConfigNode, Map<string, KeyPath>>()

/** Returns whether a layer has put the entry that `node` was read from at a declared key. */
export function setsDeclaredKey(node: ConfigNode, layer: ConfigNode, shape: Shape): boolean {
  const idOf = ({ hints, source }: ConfigNode): string => `${hints?.variable}=${source}`
  const paths = entryPaths.get(layer) ?? new Map<string, KeyPath>()
  if (!entryPaths.has(layer)) {
    layer.walk((each, path) => {
      if (isEntry(each)) paths.set(idOf(each), path)
    })
    entryPaths.set(layer, paths)
  }
  const path = paths.get(idOf(node))
  return path !== undefined && shapeAt(shape, path) !== undefined
}

/**
 * Returns whether to skip a claim because a lower layer has set its key: from the same `.env` entry, which must keep its
 * priority, or from a variable that is spelled exactly as the key.
 */
export function isSettledBelow({ path, node, fit }: Claim, lower: readonly Stratum[], shape: Shape): boolean {
  const { variable, relayed, unprefixed } = node.hints ?? {}
  const key = path.at(-1) ?? ''
  const yieldsToExact = unprefixed && fit !== 'exact' && isWrittenAsVariable(key)
  if (!relayed && !yieldsToExact) return false
  return lower.some(({ whole, notes }) => {
    const there = whole.get(path)
    // With no prefix, `env` must not undo the prefix or the wrapper that `dotenvFiles` was given.
    if (relayed && unprefixed && (isEntry(there) || setsDeclaredKey(node, whole, shape))) return true
    if (!there) return false
    if (yieldsToExact && there.hints?.variable === key) return true
    const isSameEntry = relayed && there.hints?.variable === variable && there.source === node.source
    // `bind` takes over from a doubtful match, so that its warning is not given.
    const isConfirmed =
      !unprefixed &&
      notes.some((note) => note.taken && note.warning?.code === 'doubtful_variable' && isSamePath(note.path, path))
    return isSameEntry && !isConfirmed
  })
}
