import { type ConfigNode, fail, isIndex } from '@varve/tree'
import type { Edit } from '../kernel/provider.js'
import type { Rules } from '../resolve/rules.js'
import { listAbove } from './effect.js'

/** An edit with its index counted in the source's own list, where that is appended to the list in `below`. */
export function inOwnIndexes(edit: Edit, own: ConfigNode, below: ConfigNode | undefined, rules: Rules): Edit {
  const { path } = edit
  const above = listAbove(path, own)
  if (!above) return edit
  const depth = above.length
  const lower = below?.get(above)
  if (!lower?.isArray() || rules.rule?.(above) !== 'append' || !isIndex(path[depth] as string)) return edit
  const index = Number(path[depth]) - lower.children().length
  if (index < 0)
    fail('cannot_save', 'this item comes from an earlier layer', path.slice(0, depth + 1).join(rules.delimiter))
  return { ...edit, path: path.with(depth, String(index)) }
}
