// Only a whole value is resolved, so a `${NAME}` inside a longer one must not stand for a reference.
import type { LoadContext } from '@varve/core'
import { type ConfigNode, fail, type KeyPath } from '@varve/tree'
import { type Entries, unresolvedEarlier } from './entries.js'
import { keyOf, type Reference, referenceIn } from './find.js'

/** Refuses a value or an entry into which a `${NAME}` has put a reference's text, where its secret was meant. */
export function refuseEmbedded(
  layers: readonly ConfigNode[],
  entries: Entries | undefined,
  all: readonly Reference[],
  schemes: readonly string[],
  context: LoadContext,
): void {
  const own = all.map((each) => [each.node.hints?.variable ?? keyOf(each, context), each.node.value] as const)
  const environments = [globalThis.process?.env ?? {}, ...(entries?.environments ?? [])] as Record<string, unknown>[]
  // The application gets their secrets.
  const excused = unresolvedEarlier(context)

  const check = (node: ConfigNode, path: KeyPath): void => {
    const { value } = node
    const names = (node.hints as { references?: readonly string[] } | undefined)?.references
    if (typeof value !== 'string' || !names || referenceIn(value, schemes)) return
    const real = names.flatMap((name) => environments.map((env) => [name, env[name]] as const))
    const inner = [...own, ...real].find(([, written]) => {
      const text = referenceIn(written, schemes) && (written as string).trim()
      return text && value.includes(text) && !excused.includes(text)
    })
    if (!inner) return
    const reason = `this has the reference of ${inner[0]}, and only a whole value is resolved; make all of it a reference, or build it in your code`
    fail('reference_failed', reason, keyOf({ node, path }, context), node.origin)
  }
  for (const root of layers) root.walk(check)
  for (const [, entry] of entries?.all ?? []) check(entry, [])
}
