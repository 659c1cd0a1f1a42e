import { type ConfigNode, type KeyPath, startsWith } from '@varve/tree'
import { isSecret, type SecrecyRules } from '../secrecy/classify.js'
import { exposesAny, SHORTEST_TRACE, secretPartsOf } from '../secrecy/forms.js'

/** A leaf of the input. */
interface Leaf {
  readonly node: ConfigNode
  readonly path: KeyPath
  readonly isSecret: boolean
  /** The output does not have it in its place. */
  readonly isGone: boolean
}

function sharedLength(a: KeyPath, b: KeyPath): number {
  const differs = a.findIndex((key, index) => key !== b[index])
  return differs < 0 ? a.length : differs
}

/** The same last keys tell more than the same first ones, since a section is often moved whole. */
function likeness(a: KeyPath, b: KeyPath): number {
  return sharedLength(a.toReversed(), b.toReversed()) * (a.length + 1) + sharedLength(a, b)
}

/** Finds what the values that a schema's transforms moved or built were made from. */
export class Moves {
  readonly #secrets: Leaf[] = []
  /** The secrets that are only a part of a leaf, as a URL's password is. */
  readonly #parts: { readonly text: string; readonly path: KeyPath }[] = []
  readonly #byValue = new Map<unknown, Leaf[]>()
  readonly #found = new Set<ConfigNode>()

  /** `tree` has the input at `start`, and `output` is what the schema made of that. */
  constructor(tree: ConfigNode, start: KeyPath, output: unknown, rules: SecrecyRules) {
    const visit = (node: ConfigNode, path: KeyPath, made: unknown): void => {
      for (const [key, child] of node.entries ?? []) {
        visit(child, [...path, key], (made as Record<string, unknown> | null | undefined)?.[key])
      }
      if (node.entries) return
      const leaf = { node, path, isSecret: isSecret(tree, path, rules), isGone: !Object.is(node.value, made) }
      if (leaf.isSecret) this.#secrets.push(leaf)
      else if (!rules.isExempt(path)) this.#parts.push(...secretPartsOf(node.value).map((text) => ({ text, path })))
      const alike = this.#byValue.get(node.value)
      if (alike) alike.push(leaf)
      else this.#byValue.set(node.value, [leaf])
    }
    const top = tree.get(start)
    if (top) visit(top, start, output)
  }

  /** The leaf that a value was moved from, if one is more likely than any other. */
  sourceOf(value: unknown, path: KeyPath): Leaf | undefined {
    // Text can be told from a copy of it. A number or a boolean that stays in its place is as likely a coincidence.
    const gone = this.#byValue.get(value)?.filter((leaf) => leaf.isGone || typeof value === 'string') ?? []
    let best: Leaf[] = []
    let most = -1
    for (const leaf of gone) {
      const score = likeness(path, leaf.path)
      if (score > most) best = []
      if (score >= most) best.push(leaf)
      most = Math.max(most, score)
    }
    for (const { node } of best) this.#found.add(node)
    return best.length === 1 ? best[0] : undefined
  }

  /** Returns whether any of a subtree of the input has been found in the output. */
  hasMoved(top: ConfigNode): boolean {
    return this.#found.has(top) || top.children().some((child) => this.hasMoved(child))
  }

  /** Returns whether a value is a secret of the input, or has one in its text. */
  carriesSecret(value: unknown): boolean {
    if (this.#byValue.get(value)?.some((leaf) => leaf.isSecret && (leaf.isGone || typeof value === 'string'))) {
      return true
    }
    const parts = this.#parts.map(({ text }) => text)
    if (exposesAny(value, parts)) return true
    if (typeof value !== 'string') return false
    return this.#secrets.some(({ node }) => {
      const text = String(node.value)
      return (
        text.length >= SHORTEST_TRACE &&
        (value.includes(text) || value.includes(encodeURIComponent(text.toWellFormed())))
      )
    })
  }

  hasSecret(section: KeyPath): boolean {
    return [...this.#secrets, ...this.#parts].some(({ path }) => startsWith(path, section))
  }

  /** Returns whether a secret under `section` went into the schema and did not come out, so that it could be in anything. */
  hasLostSecret(section: KeyPath): boolean {
    return this.#secrets.some(({ node, path, isGone }) => isGone && !this.#found.has(node) && startsWith(path, section))
  }
}
