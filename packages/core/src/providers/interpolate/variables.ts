import { type ConfigNode, checkEveryNode } from '@varve/tree'
import type { ChangeContext } from '../../api/change-layers.js'
import type { Variables } from '../../environment/variables.js'
import { tellsNothing } from '../../secrecy/harmless.js'
import { Expander, type LookUp } from './expander.js'
import { expandKeys } from './keys.js'
import { isBoundToSecret, variablesOfSecrets } from './secret-variables.js'

/** Asks the environment, and then the layer's other entries. */
function lookUpIn(root: ConfigNode, variables: Variables): LookUp {
  const entries = new Map<string, ConfigNode>()
  root.walk((node) => {
    if (node.hints?.variable) entries.set(node.hints.variable, node)
  })
  return (name, from) => {
    const variable = variables.get(name)
    if (variable?.hints?.secret) from.hint({ secret: true })
    const entry = entries.get(name)
    return variable?.text ?? (entry === from ? undefined : entry)
  }
}

/** Replaces `${NAME}` throughout one layer, and leaves `${config:key}` until after the merge. It adds to `secretNames`. */
export function expandVariables(
  root: ConfigNode,
  variables: Variables,
  context: ChangeContext,
  secretNames: Set<string>,
): ConfigNode {
  const find = lookUpIn(root, variables)
  for (const name of variablesOfSecrets(root, context)) secretNames.add(name)
  const lookUp: LookUp = (name, from) => {
    const found = find(name, from)
    if (!tellsNothing(found) && (secretNames.has(name) || isBoundToSecret(name, context))) from.hint({ secret: true })
    return found
  }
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
