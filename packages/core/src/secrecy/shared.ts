// One text can reach several keys: by a YAML alias, or as a variable that is read twice or referred to. If it is secret at
// one of them, it is marked at all of them.

import { addToGroup, isSamePath } from '@varve/shared'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { variableHintsOf } from '../environment/hints.js'
import type { VariableSupply } from '../environment/supply.js'
import type { Stratum } from '../kernel/snapshot.js'
import { isSecret, type SecrecyRules } from './classify.js'
import { tellsNothing } from './harmless.js'

/** A node, at its path in a layer. */
type Placed = readonly [node: ConfigNode, path: KeyPath, layer: ConfigNode]

function hasSecret(group: readonly Placed[], rules: SecrecyRules): boolean {
  return group.some(([node, path, layer]) => isSecret(layer, path, rules, node))
}

/** The leaves of a layer that were read from the same place in its text as a secret. */
export function copiesOfSecrets(layer: ConfigNode, rules: SecrecyRules): ConfigNode[] {
  const byOffset = new Map<number, Placed[]>()
  layer.walk((node, path) => {
    if (!node.entries && node.start !== node.end) addToGroup(byOffset, node.start, [node, path, layer])
  })
  const groups = [...byOffset.values()].filter((group) => group.length > 1 && hasSecret(group, rules))
  return groups.flat().map(([node]) => node)
}

/** The nodes that have, or refer to, the text of a variable that sets a secret. */
function usersOfSecrets(
  layers: readonly ConfigNode[],
  supplies: readonly VariableSupply[],
  rules: SecrecyRules,
): ConfigNode[] {
  const holders = new Map<string, Placed[]>()
  const referrers = new Map<string, ConfigNode[]>()
  const addReferrer = (node: ConfigNode | undefined): void => {
    for (const name of variableHintsOf(node).references ?? []) addToGroup(referrers, name, node as ConfigNode)
  }
  for (const layer of layers) {
    layer.walk((node, path) => {
      const { variable, standsFor } = variableHintsOf(node)
      const names = tellsNothing(node.text) ? [] : new Set([variable, standsFor])
      for (const name of names) if (name) addToGroup(holders, name, [node, path, layer])
      addReferrer(node)
    })
  }
  for (const { entries } of supplies) entries.forEach(addReferrer)

  const isShared = (name: string, group: readonly Placed[]): boolean =>
    referrers.has(name) || group.some(([, path]) => !isSamePath(path, (group[0] as Placed)[1]))
  const names = new Set(
    [...holders].flatMap(([name, group]) => (isShared(name, group) && hasSecret(group, rules) ? name : [])),
  )
  const users: ConfigNode[] = []
  for (const name of names) {
    for (const [node] of holders.get(name) ?? []) users.push(node)
    for (const node of referrers.get(name) ?? []) {
      users.push(node)
      if (node.hints?.variable) names.add(node.hints.variable)
    }
  }
  return users
}

/** The strata, with every text that is secret at one key marked at the others. Nodes are shared, so those are copied. */
export function markShared(
  strata: readonly Stratum[],
  supplies: readonly VariableSupply[],
  rules: SecrecyRules,
): readonly Stratum[] {
  const layersWith = (fact: 'hasCopies' | 'hasVariables'): ConfigNode[] =>
    strata.flatMap(({ layer, whole }) => (layer[fact] ? whole : []))
  const found = [
    ...layersWith('hasCopies').flatMap((layer) => copiesOfSecrets(layer, rules)),
    ...(strata.some(({ layer }) => layer.readsVariables)
      ? usersOfSecrets(layersWith('hasVariables'), supplies, rules)
      : []),
  ]
  const replaced = new Map<ConfigNode, ConfigNode>()
  for (const node of found) if (!node.hints?.secret) replaced.set(node, node.clone().hint({ secret: true }))
  if (replaced.size === 0) return strata

  const marked = (node: ConfigNode): ConfigNode => {
    const known = replaced.get(node)
    if (known || !node.entries) return known ?? node
    const isSame = node.children().every((child) => marked(child) === child)
    const result = isSame ? node : node.clone(marked)
    replaced.set(node, result)
    return result
  }
  return strata.map((each) => ({
    ...each,
    whole: marked(each.whole),
    own: marked(each.own),
    merged: marked(each.merged),
  }))
}
