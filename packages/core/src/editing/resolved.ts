import { type ConfigNode, fail, fromPlain, type KeyPath } from '@varve/tree'
import type { Edit } from '../kernel/provider.js'

/** The texts of the secrets at or under a node that other providers have fetched from a vault. */
function fetchedTexts(node: ConfigNode | undefined, target: string): Set<string> {
  const texts = new Set<string>()
  node?.walk(({ hints, from, value }) => {
    if (hints && 'isResolved' in hints && from.provider !== target) texts.add(String(value))
  })
  return texts
}

/** Refuses an edit that would override another provider's reference with its own secret, in clear. */
export function refuseIfFetched({ path, value }: Edit, merged: ConfigNode, target: string, delimiter: string): void {
  const texts = fetchedTexts(merged.get(path), target)
  if (texts.size === 0 || value === undefined) return
  fromPlain(value).walk((node, below: KeyPath) => {
    if (node.entries || !texts.has(String(node.value))) return
    fail(
      'cannot_save',
      'this is the secret of a reference, which a save does not write',
      [...path, ...below].join(delimiter),
    )
  })
}
