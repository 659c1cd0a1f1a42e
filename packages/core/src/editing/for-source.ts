import { type ConfigNode, equal, fail, fromPlain, type KeyPath, startsWith, toPlain } from '@varve/tree'
import { unalias } from '../binding/aliases.js'
import { hintsOf } from '../binding/hints.js'
import { writtenAt } from '../binding/set-aside.js'
import { fold } from '../binding/spelling.js'
import type { Edit } from '../kernel/provider.js'
import type { Snapshot } from '../kernel/snapshot.js'
import type { Rules } from '../resolve/rules.js'
import { isSecret } from '../secrecy/classify.js'
import { holdsSecret } from '../secrecy/redact.js'

/** A path as the source spells it. */
function writtenPath(path: KeyPath, own: ConfigNode): KeyPath {
  for (let depth = path.length; depth > 0; depth--) {
    const above = path.slice(0, depth)
    const written = writtenAt(own.get(above), above)
    if (written) return [...written, ...path.slice(depth)]
  }
  return path
}

/** One item cannot be saved into a list that another layer holds, into a reference, or into text that was read as a list or map. */
function refuseIfPartial(path: KeyPath, own: ConfigNode, { tree, rules }: Snapshot<Rules>): void {
  for (let depth = 0; depth < path.length; depth++) {
    const above = path.slice(0, depth)
    const parent = own.get(above)
    const isWhole = parent?.entries ? parent.text !== undefined : hintsOf(parent)?.finish || tree.get(above)?.isArray()
    if (isWhole) fail('cannot_save', 'this must be saved whole', above.join(rules.delimiter))
  }
}

/** The sections of the source that an alias has emptied into `section`, which stands at `path`. */
function aliasedInto(section: ConfigNode, path: KeyPath, { aliases }: Rules): KeyPath[] {
  const names = aliases.map(([from]) => from).filter((from) => startsWith(unalias(from, aliases), path))
  const found = new Map<KeyPath, KeyPath>()
  section.walk((node) => {
    const written = hintsOf(node)?.written ?? []
    const name = names.find((from) => from.length < written.length && startsWith(written.map(fold), from.map(fold)))
    if (name) found.set(name, written.slice(0, name.length))
  })
  return [...found.values()]
}

/** Refuses to delete a section if, in the source, it holds a key that an alias moves out of it. */
function refuseIfAliasedOut(
  section: KeyPath,
  spellings: readonly KeyPath[],
  own: ConfigNode,
  { delimiter }: Rules,
): void {
  own.walk((node, path) => {
    const written = hintsOf(node)?.written
    if (!written || startsWith(path, section) || !spellings.some((each) => startsWith(written, each))) return
    fail(
      'cannot_save',
      `this would also delete ${path.join(delimiter)}, which the source has in it`,
      section.join(delimiter),
    )
  })
}

/** A list or map whose keys are spelled as they are in `models`, the nodes that stand at its place in the source. */
function inSourceSpelling(node: ConfigNode, models: readonly ConfigNode[]): ConfigNode {
  if (!node.entries) return node
  if (node.isArray()) {
    const items = models.flatMap((model) => model.children())
    return node.clone((item) => {
      const same = item.entries && items.find((each) => equal(each, item))
      return inSourceSpelling(item, same ? [same] : items)
    })
  }
  const result = node.derive('map')
  for (const [key, child] of node.entries) {
    const below = models.flatMap((model) => model.child(key) ?? [])
    const spelled = hintsOf(below[0])?.written?.at(-1) ?? key
    result.setChild(fold(spelled) === fold(key) ? spelled : key, inSourceSpelling(child, below))
  }
  return result
}

/** An edit as a provider needs it: in the source's own spelling, and marked if secret. A delete is for every spelling. */
export function forSource({ path, value }: Edit, own: ConfigNode, snapshot: Snapshot<Rules>): Edit[] {
  const { tree, rules } = snapshot
  refuseIfPartial(path, own, snapshot)
  const secret = value === undefined ? isSecret(tree, path, rules) : holdsSecret(fromPlain(value), path, tree, rules)
  const old = own.get(path)
  const spelled =
    old?.isArray() && Array.isArray(value)
      ? toPlain(inSourceSpelling(fromPlain(value, {}, rules.limits), [old]))
      : value
  const paths = [writtenPath(path, own), ...((value === undefined && hintsOf(old)?.twins) || [])]
  if (value === undefined && old?.entries && rules.aliases.length > 0) {
    paths.push(...aliasedInto(old, path, rules))
    refuseIfAliasedOut(path, paths, own, rules)
  }
  return paths.map((each) => ({ path: each, value: spelled, ...(secret && { secret }) }))
}
