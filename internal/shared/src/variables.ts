import type { ConfigNode } from '@varve/tree'

/** The nodes of a tree, by the names of their variables. */
export function nodesByVariable(root: ConfigNode): Map<string, ConfigNode> {
  const variables = new Map<string, ConfigNode>()
  root.walk((node) => {
    if (node.hints?.variable) variables.set(node.hints.variable, node)
  })
  return variables
}
