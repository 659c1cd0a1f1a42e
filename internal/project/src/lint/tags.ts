import type { Issue } from '@varve/core'
import type { ConfigNode } from '@varve/tree'
import type { Entry } from './entries.js'
import type { Profile } from './profiles.js'

function isAt({ origin }: ConfigNode, { origin: place }: Issue): boolean {
  const [own, other] = [origin.range?.start, place?.range?.start]
  return origin.source === place?.source && own?.line === other?.line && own?.column === other?.column
}

/** Returns whether a tag that was ignored is on a value, in it, or on a section around it. It may mean anything. */
export function isTagged({ layer, path, node }: Entry, profiles: readonly Profile[]): boolean {
  const tags = profiles.flatMap(({ warnings }) => warnings.filter(({ code }) => code === 'unknown_tag'))
  if (tags.length === 0) return false
  const nodes = path.flatMap((_, depth) => layer.root.get(path.slice(0, depth)) ?? [])
  node.walk((each) => {
    nodes.push(each)
  })
  return nodes.some((each) => tags.some((tag) => isAt(each, tag)))
}
