import { type ExplainedSetting, type Loaded, type Recording, settingsAt, toJson, type Unresolved } from '@varve/project'
import { type ConfigNode, isPlainObject, type KeyPath, type Origin, toPlain } from '@varve/tree'
import { fingerprintOf, typeOf } from './fingerprint.js'
import { isOpaque, plain } from './plain.js'
import { referenceEntry, shownReference } from './references.js'
import type { Entry, Setting } from './side.js'

/** The values of the layers before any conversion: by their place, and merged. */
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

/** Unlike the tree's `merge`, it cannot fail on an index that is valid only under the load's own merge rules. */
function overlay(lower: unknown, higher: unknown): unknown {
  if (!isPlainObject(lower) || !isPlainObject(higher)) return higher
  const below = new Map(Object.entries(lower))
  return {
    ...lower,
    ...Object.fromEntries(Object.entries(higher).map(([key, child]) => [key, overlay(below.get(key), child)])),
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

/** An entry for each key and section of a loaded configuration. */
export function entriesOf(config: Loaded, { layers }: Recording, unresolved: Unresolved): Entry[] {
  const merged = layers.map(({ root }): unknown => toPlain(root)).reduce(overlay, {})
  const written: Written = { nodes: new Map(), merged, unresolved }
  for (const { root } of layers) record(root, [], written.nodes)
  return entriesUnder(config, written, config.values, [])
}
