import { ConfigError, type ConfigNode, type Issue, type KeyPath, keysOf, type Path } from '@varve/tree'
import { unalias } from '../binding/aliases.js'
import type { BoundLayer } from '../binding/bind-keys.js'
import { convert } from '../resolve/convert.js'
import { freeze } from '../resolve/freeze.js'
import type { Rules } from '../resolve/rules.js'
import { validate } from '../resolve/validate.js'
import { refusal } from '../secrecy/redact.js'
import { attempt, collect, type Eventually, throwIfAny } from './eventually.js'
import { mergeLayers, type Stratum } from './merge.js'
import type { Slot } from './slot.js'

/** What a snapshot is made from. */
export interface Inputs {
  readonly rules: Rules
  readonly defaults: BoundLayer
  readonly slots: readonly Slot[]
  /** What was `set`. */
  readonly overrides: BoundLayer
}

/** One valid configuration. */
export interface Snapshot extends Inputs {
  readonly strata: readonly Stratum[]
  readonly tree: ConfigNode
  readonly values: unknown
  readonly warnings: readonly Issue[]
}

/** Takes loaded layers through every step to a snapshot, or throws all that is wrong. */
export function resolve(inputs: Inputs, previous?: Snapshot): Eventually<Snapshot> {
  const { rules, slots } = inputs
  // With a layer absent, the later steps would report keys as missing that are not.
  throwIfAny(slots.flatMap((slot) => slot.issues ?? []))
  const issues: Issue[] = []
  const warnings = slots.flatMap((slot) => slot.warnings ?? [])
  const layers = [inputs.defaults, ...slots.flatMap((slot) => slot.layers), inputs.overrides]
  const strata = mergeLayers(layers, previous?.strata ?? [], rules, issues)
  let merged = (strata.at(-1) as Stratum).merged
  for (const finish of new Set(layers.flatMap((layer) => [...layer.finishers]))) {
    merged = collect(issues, () => finish(merged, rules)) ?? (throwIfAny(issues) as never)
  }
  const refuse = (error: unknown): never => {
    throw new ConfigError(refusal(error, 'invalid_config', rules, merged))
  }
  return attempt(
    () => validate(convert(merged, rules, issues, warnings), slots, rules, issues, warnings),
    (tree) => {
      // A typo is often why another key is missing, so it is listed with the failure.
      if (issues.length) throwIfAny([...issues, ...warnings.filter(({ code }) => code === 'unknown_key')])
      const values = freeze(tree, rules, previous?.tree, previous?.values)
      return attempt(
        () => rules.options.validate?.(values),
        () => ({ ...inputs, strata, tree, values, warnings }),
        refuse,
      )
    },
    refuse,
  )
}

/** The exact keys that a path under `base` means in a snapshot. */
export function locate({ tree, rules }: Snapshot, path: Path, base: KeyPath = []): KeyPath {
  return unalias([...base, ...keysOf(tree.get(base) ?? tree.derive('map'), path, rules.delimiter)], rules.aliases)
}

export function valueAt({ tree, values }: Snapshot, path: KeyPath): unknown {
  return tree.get(path) && path.reduce((at, key) => (at as Record<string, unknown>)[key], values)
}

/** The paths of the leaves under a node. An array, or a map with no keys, is a leaf. */
export function leafPaths(top: ConfigNode | undefined): KeyPath[] {
  const paths: KeyPath[] = []
  top?.walk((node, path) => (node.kind === 'map' && (node.entries?.size || node === top) ? true : !paths.push(path)))
  return paths
}
