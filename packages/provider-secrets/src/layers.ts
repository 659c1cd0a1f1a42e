// Puts secrets in place of the references in a provider's layers.
import type { LoadContext } from '@varve/core'
import { ConfigError, ConfigNode, createIssue, type Issue, type KeyPath, layersOf, stack } from '@varve/tree'
import { refuseEmbedded } from './embedded.js'
import type { Entries } from './entries.js'
import { keyOf, Overriding, type Reference, referencesIn } from './find.js'
import { type Answer, type Calling, resolveInto } from './resolving.js'
import { parsed, resultFor, treeOf } from './result.js'
import type { Resolved } from './saving.js'

/** What core and the `varve` command add to a load's context. */
interface Extras {
  /** Whether any list is appended to a lower one. */
  readonly appends?: boolean
  /** Takes note of secrets that a failing load has seen, so that its messages are scrubbed of them. */
  readonly witness?: { witness(layer: ConfigNode, context: LoadContext): void }
  /** Gives what stands for a reference: undefined to leave it out, or the node itself to resolve it after all. */
  readonly insteadOfResolving?: (node: ConfigNode, path: KeyPath) => ConfigNode | undefined
}

function extra<Name extends keyof Extras>(context: object, name: Name): Extras[Name] {
  return (context as Record<symbol, Extras[Name]>)[Symbol.for(`varve.${name}`)]
}

function replacing(
  layers: readonly ConfigNode[],
  replacements: ReadonlyMap<ConfigNode, ConfigNode | undefined>,
): ConfigNode {
  const copy = (node: ConfigNode): ConfigNode | undefined => {
    if (replacements.has(node)) return replacements.get(node)
    const cloned = node.clone(copy)
    return cloned.isArray() ? cloned.markArray() : cloned
  }
  return stack(layers.map((layer) => copy(layer) as ConfigNode))
}

/** An empty value may count as unset, in which case the one under it wins. */
function isEmpty({ value, entries }: ConfigNode): boolean {
  return !entries && (value ?? '') === ''
}

/** Every text that the answers hold, as secrets. */
function secretsIn(trees: Iterable<ConfigNode>): ConfigNode {
  const all = new ConfigNode('array')
  for (const tree of trees) {
    for (const form of [tree, parsed(tree)]) if (form) all.setChild(String(all.entries?.size), form.clone())
  }
  return new ConfigNode().setChild('secrets', all).hint({ secret: true })
}

/**
 * Resolves the references that can win, and those of `entries`. `answers` has those that are known already, and gets the
 * others.
 */
export async function resolveLayers(
  layers: readonly ConfigNode[],
  answers: Map<string, Answer>,
  calling: Calling,
  context: LoadContext,
  entries?: Entries,
): Promise<{ root: ConfigNode; resolved: Resolved[] }> {
  const schemes = Object.keys(calling.resolvers)
  const inLayers = referencesIn(layers, schemes)
  const ofEntries = [...(entries?.references.values() ?? [])]
  const all = [...inLayers, ...ofEntries.filter(({ path }) => path.length === 0)]
  refuseEmbedded(layers, entries, all, schemes, context)
  const instead = extra(context, 'insteadOfResolving')
  const standIns = new Map(all.map(({ node, path }) => [node, instead ? instead(node, path) : node]))
  const asked = all.filter(({ node }) => standIns.get(node) === node)

  const overriding = new Overriding(asked.length > 0 ? layers : [], context.shape, extra(context, 'appends') ?? true)
  const referenceNodes = new Set(all.map(({ node }) => node))
  const results = new Map<ConfigNode, ConfigNode>()
  const trees = new Map<string, ConfigNode>()
  const issues: Issue[] = []
  const supplied = new Set(ofEntries.map(({ node }) => node))
  const isHidden = (reference: Reference): boolean =>
    !supplied.has(reference.node) &&
    overriding.above(reference).some(({ node, isAtPath }) => {
      // A reference or a variable that stands for a whole section may give a map, which is merged.
      const mayBeMap = referenceNodes.has(node) || node.hints?.loose
      return (isAtPath || !mayBeMap) && !isEmpty(results.get(node) ?? node)
    })
  const settle = (reference: Reference): void => {
    const { address, scheme, node } = reference
    const answer = answers.get(address)
    if (!answer) return
    try {
      if (answer.code !== undefined) throw new ConfigError([{ code: answer.code, message: answer.reason }])
      trees.set(address, trees.get(address) ?? treeOf(answer.data, context.limits))
      results.set(node, resultFor(reference, trees.get(address) as ConfigNode))
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error
      const key = keyOf(reference, context)
      for (const { code, message } of error.issues)
        issues.push(createIssue(code, `the ${scheme} reference failed: ${message}`, key, node.origin))
    }
  }

  const waiting = (): Reference[] => asked.filter((each) => !results.has(each.node) && !isHidden(each))
  for (let wanted = waiting(); wanted.length > 0 && issues.length === 0; wanted = waiting()) {
    await resolveInto(answers, wanted, calling)
    for (const reference of wanted) settle(reference)
  }
  if (issues.length > 0) {
    // A reference is no secret, though its key may be named like one.
    const others = replacing(layers, new Map(all.map(({ node }) => [node, undefined])))
    for (const seen of [...layersOf(others), secretsIn(trees.values())]) {
      extra(context, 'witness')?.witness(seen, context)
    }
    throw new ConfigError(issues)
  }
  const resolved = inLayers.flatMap(({ node, path }) => {
    const result = results.get(node)
    return result ? [{ path, written: node.value as string, result }] : []
  })
  const replacements = new Map([...standIns, ...results])
  entries?.supply(replacements)
  return { root: replacing(layers, replacements), resolved }
}
