import {
  type ConfigError,
  ConfigNode,
  DEFAULT_LIMITS,
  type Difference,
  diff,
  type Issue,
  keysOf,
  type Limits,
  type Origin,
  type Path,
  toPlain,
} from '@varve/tree'
import { bindNames } from '../binding/bind-names.js'
import { copyLayer } from '../binding/copy-layer.js'
import { notedWarnings } from '../binding/notes.js'
import type { BindingRules } from '../binding/rules.js'
import { warningsOf } from '../kernel/dependents.js'
import { throwIfAny } from '../kernel/issues.js'
import { LiveKernel } from '../kernel/live-kernel.js'
import type { Provider } from '../kernel/provider.js'
import type { Shape } from '../kernel/shape.js'
import { slotsFor } from '../kernel/slot.js'
import type { Merged, Resolved } from '../kernel/snapshot.js'
import { finish } from '../resolve/finish.js'
import { freeze } from '../resolve/freeze.js'
import type { SecrecyRules } from '../secrecy/classify.js'
import type { Change, ChangeEvent } from './config-types.js'
import { reader } from './reader.js'

/** The options of `loadLayers`. */
export interface LayersOptions {
  /** The sources, lowest priority first. @default [] */
  readonly providers?: readonly Provider[]
  /** Whether to reload when a source changes. @default false */
  readonly watch?: boolean
  /** Aborts the first load, or later closes the layers. */
  readonly signal?: AbortSignal
  /** The size limits for each source. @default 16 MiB, 100 levels and 1,000,000 nodes */
  readonly limits?: Partial<Limits>
  /** Is called with each new warning. @default console.warn */
  readonly onWarning?: (warning: Issue) => void
  /** Is called when a watched change is rejected, or a watch or a listener fails. @default console.error */
  readonly onError?: (error: ConfigError) => void
}

/** Merged layers, with no schema, conversion or redaction. */
export interface Layers {
  /** The current values, as plain, deeply frozen data. */
  readonly values: Readonly<Record<string, unknown>>
  /** Returns the value at a path, or undefined. */
  get(path: Path): unknown
  /** Returns where the value at a path came from, or undefined if there is none. */
  origin(path: Path): Origin | undefined
  /** Calls `listener` whenever values change, secrets unredacted, and returns the function that unsubscribes. */
  onChange(listener: (event: ChangeEvent) => unknown): () => void
  /** Loads every provider again. */
  reload(): Promise<void>
  /** Stops watching and closes every provider, leaving the last values readable. */
  close(): Promise<void>
}

type PlainRules = BindingRules & SecrecyRules

function resolvePlain(merged: Merged<PlainRules>, previous: Resolved | undefined): Resolved {
  const tree = finish(merged)
  throwIfAny(merged.issues)
  const warnings = [...warningsOf(merged.slots), ...notedWarnings(merged.strata)]
  return { tree, values: freeze(tree, previous), warnings }
}

function plainRules(limits: Partial<Limits> | undefined): PlainRules {
  const shape: Shape = { types: ['object'], fields: new Map() }
  return {
    shape,
    bindable: shape,
    aliases: [],
    delimiter: '.',
    strict: false,
    limits: { ...DEFAULT_LIMITS, ...limits },
    secret: () => false,
    isExempt: () => true,
    isSecretVariable: () => false,
  }
}

function toChange({ path, before, after }: Difference): Change {
  const { origin } = (after ?? before) as ConfigNode
  return { path: path.join('.'), before: before && toPlain(before), after: after && toPlain(after), origin }
}

/** Loads every provider, concurrently, and merges their layers. */
export async function loadLayers(options: LayersOptions = {}): Promise<Layers> {
  const rules = plainRules(options.limits)
  const slots = slotsFor(options.providers)
  const kernel = new LiveKernel<PlainRules>({ bindKeys: copyLayer, bindNames, resolve: resolvePlain }, options)
  const empty = copyLayer(new ConfigNode(), 'defaults', rules)
  await kernel.start({ rules, defaults: empty, slots, overrides: empty })

  return {
    get values() {
      return kernel.snapshot.values as Layers['values']
    },
    get: reader(kernel, ({ tree }, path) => keysOf(tree, path)),
    origin: (path) => kernel.snapshot.tree.get(path)?.origin,
    onChange: (listener) =>
      kernel.listeners.add((after, before) => {
        const changes = diff(before.tree, after.tree).map(toChange)
        return changes.length > 0 ? listener({ changes }) : undefined
      }),
    reload: () => kernel.reload(),
    close: () => kernel.lifecycle.close(),
  }
}
