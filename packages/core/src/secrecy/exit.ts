import { ConfigNode, type Difference, fromPlain, type Issue, type KeyPath } from '@varve/tree'
import { bindDeclaredNames } from '../binding/bind-declared-names.js'
import { matchName } from '../binding/match-name.js'
import type { BindingRules } from '../binding/rules.js'
import { suppliesIn } from '../kernel/dependents.js'
import type { Evidence, Exit } from '../kernel/exit.js'
import type { LoadContext } from '../kernel/provider.js'
import type { Shape } from '../kernel/shape.js'
import { mergeLayers } from '../kernel/snapshot.js'
import { type DeclaredKey, declaredKeys } from '../shape/declared-keys.js'
import type { SecrecyRules } from './classify.js'
import { decoded, secretPartsOf } from './forms.js'
import { tellsNothing } from './harmless.js'
import { scrub } from './messages.js'
import { redact } from './redact.js'
import { markShared } from './shared.js'
import { Finder, replaceSecrets } from './spellings.js'

type Rules = BindingRules & SecrecyRules

/** Bounds the list of secrets, which also holds those that reloads have replaced. */
const MOST_REMEMBERED = 10_000

/** These codes quote no value. Skipping the search saves time at a usual start, and on a layer that is over a limit. */
const QUOTE_NOTHING = ['default_used', 'limit_exceeded']

// A tool loads one shape many times.
const defaulted = new WeakMap<Shape, readonly DeclaredKey[]>()

function keysWithDefaults(root: Shape): readonly DeclaredKey[] {
  const keys = defaulted.get(root) ?? declaredKeys(root).filter(({ shape }) => shape.default !== undefined)
  defaulted.set(root, keys)
  return keys
}

/** The one exit of a configuration's issues. It looks for the current secrets only when there is something to scrub. */
export class Scrubber implements Exit<Rules> {
  readonly #finders = new Map<string, Finder>()
  /** What has been searched for secrets. */
  #searched = new WeakSet<object>()

  release(issues: readonly Issue[], evidence: readonly Evidence<Rules>[]): readonly Issue[] {
    if (issues.every(({ code }) => QUOTE_NOTHING.includes(code))) return issues
    const finders = this.#findersFor(evidence)
    return issues.map((issue) => scrub(issue, finders))
  }

  redact(text: string, evidence: readonly Evidence<Rules>[]): string {
    return replaceSecrets(text, this.#findersFor(evidence))
  }

  retire(changes: readonly Difference[], before: ConfigNode, rules: Rules): void {
    if (this.#finders.size > MOST_REMEMBERED) {
      this.#finders.clear()
      this.#searched = new WeakSet()
    }
    for (const change of changes) if (change.before) this.#search(change.before, change.path, before, rules)
  }

  witness(layer: ConfigNode, { shape, isSecret }: Pick<LoadContext, 'shape' | 'isSecret'>): void {
    // The layer's variables are not bound yet, so also ask about the keys that they would set.
    const secret = (path: KeyPath, value: unknown): boolean =>
      [path, ...matchName(path, shape).paths].some((each) => isSecret?.(each, value))
    this.#search(layer, [], layer, { secret, isExempt: () => false })
  }

  #findersFor(evidence: readonly Evidence<Rules>[]): Finder[] {
    for (const each of evidence) if (this.#isNew(each)) this.#learn(each)
    return [...this.#finders.values()]
  }

  #isNew(subject: object): boolean {
    const isNew = !this.#searched.has(subject)
    this.#searched.add(subject)
    return isNew
  }

  #learn(evidence: Evidence<Rules>): void {
    const { rules, slots, tree, made = [] } = evidence
    const steps = { bindNames: bindDeclaredNames, mark: markShared }
    const { strata, merged } = mergeLayers<Rules>(evidence, steps, evidence.strata ?? [])
    for (const { whole } of strata) if (this.#isNew(whole)) this.#search(whole, [], merged, rules)
    for (const each of [...made, ...(tree ? [tree] : [])]) if (this.#isNew(each)) this.#search(each, [], each, rules)

    // No layer has an entry that sets no key, a variable that is only a part of a value, or a declared default.
    const nowhere = new ConfigNode()
    for (const { entries } of suppliesIn(slots).filter((supply) => this.#isNew(supply))) {
      for (const [name, entry] of entries) if (entry) this.#search(entry, [name], nowhere, rules)
    }
    for (const { usage } of slots.filter((slot) => this.#isNew(slot))) {
      for (const [name, text] of usage?.asked ?? []) if (text) this.#search(fromPlain(text), [name], nowhere, rules)
    }
    for (const { path, shape } of this.#isNew(rules.shape) ? keysWithDefaults(rules.shape) : []) {
      this.#search(fromPlain(shape.default), path, nowhere, rules)
    }
  }

  #search(node: ConfigNode, path: KeyPath, tree: ConfigNode, rules: SecrecyRules): void {
    redact(node, path, tree, rules, (secret) => {
      // A part that was found inside a value may be percent-encoded there, and a secret URL has a password of its own.
      for (const text of [secret, secret.trim(), decoded(secret), ...secretPartsOf(secret)]) {
        if (!tellsNothing(text) && !this.#finders.has(text)) this.#finders.set(text, new Finder(text))
      }
    })
  }
}
