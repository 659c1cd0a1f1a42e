import { type KeyPath, type Origin, REDACTED } from '@varve/tree'
import { leafValues } from './leaves.js'
import type { Loaded } from './project.js'
import { toJson } from './text.js'

/** What one source says of a key. */
export interface ExplainedSetting {
  /** With its secrets redacted. */
  readonly shown: unknown
  /** Whether it is or holds a secret. */
  readonly secret: boolean
  readonly origin: Origin | undefined
}

/** The setting of a key that wins, and those that it overrides, highest first. */
export function settingsAt(
  config: Loaded,
  keys: KeyPath,
): { path: string; winner: ExplainedSetting; hidden: ExplainedSetting[] } {
  const { path, value, origin, shadowed } = config.explain(keys)
  return {
    path,
    winner: { shown: value, secret: config.isSecret(keys), origin },
    // `isSecret` answers only for the winner, and an overridden URL may have a password that the winner lacks.
    hidden: shadowed.map((each) => ({
      shown: each.value,
      secret: toJson(each.value).includes(REDACTED),
      origin: each.origin,
    })),
  }
}

type KeySettings = ReturnType<typeof settingsAt> & { readonly key: KeyPath }

const known = new WeakMap<Loaded, readonly KeySettings[]>()

/** The settings of every key of a configuration that does not change. */
export function allSettings(config: Loaded): readonly KeySettings[] {
  const all = known.get(config) ?? leafValues(config.values).map(([key]) => ({ key, ...settingsAt(config, key) }))
  known.set(config, all)
  return all
}
