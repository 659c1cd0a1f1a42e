import { type ConfigNode, equal, fail, fromPlain, type KeyPath, toPlain } from '@varve/tree'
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

/** One item cannot be saved into a list that another layer holds, or into text that was read as a list or map. */
function refuseIfPartial(path: KeyPath, own: ConfigNode, { tree, rules }: Snapshot<Rules>): void {
  for (let depth = 0; depth < path.length; depth++) {
    const above = path.slice(0, depth)
    const parent = own.get(above)
    const isWhole = parent?.entries ? parent.text !== undefined : tree.get(above)?.isArray()
    if (isWhole) fail('cannot_save', 'this must be saved whole', above.join(rules.delimiter))
  }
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
  return paths.map((each) => ({ path: each, value: spelled, ...(secret && { secret }) }))
}
