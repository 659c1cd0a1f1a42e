import { nodesByVariable } from '@varve/shared'
import { type ConfigNode, checkEveryNode } from '@varve/tree'
import type { ChangeContext } from '../../api/change-layers.js'
import type { Variables } from '../../environment/variables.js'
import { markReferrer } from '../../secrecy/variables.js'
import { Expander, type LookUp } from './expander.js'
import { expandKeys } from './keys.js'

/** Asks the environment, and then the layer's other entries. */
function lookUpIn(root: ConfigNode, variables: Variables, context: ChangeContext): LookUp {
  const entries = nodesByVariable(root)
  return (name, from) => {
    const variable = variables.get(name)
    const entry = entries.get(name) === from ? undefined : entries.get(name)
    const found = variable ?? entry
    if (found) markReferrer(from, name, found, context)
    return variable?.text ?? entry
  }
}

/** Replaces `${NAME}` throughout one layer, and leaves `${config:key}` until after the merge. */
export function expandVariables(root: ConfigNode, variables: Variables, context: ChangeContext): ConfigNode {
  const lookUp = lookUpIn(root, variables, context)
  const expander = new Expander('interpolate', lookUp, context.limits)
  checkEveryNode(root, (node, path) => {
    if (typeof node.value === 'string' && node.value.includes('${')) expander.expand(node, path.join(context.delimiter))
  })
  for (const [node, parts] of expander.expanded) {
    if (parts.some((part) => typeof part !== 'string')) {
      expandKeys(node, parts, context)
    } else {
      node.value = parts[0]
      node.text = parts[0] as string
    }
  }
  return root
}
