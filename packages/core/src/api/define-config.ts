import { createIssue, fail, type Issue } from '@varve/tree'
import type { VariableSupply } from '../environment/supply.js'
import { CHECK_ENTRIES, type EntryCheck } from '../resolve/warnings.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import type { Config } from './config-types.js'
import { type LoadOptions, loadConfig, loadConfigSync, type ValuesOf } from './load-config.js'

/** What differs between the loads of one definition. */
export interface DefinitionContext {
  /** The profile to load. @default the `profile` setting, or else the first of `profiles` */
  readonly profile?: string | undefined
}

/** The settings of `defineConfig`. */
export interface DefinitionSettings<P extends string> {
  /** The allowed profiles; if there are none, any name is accepted. */
  readonly profiles?: readonly P[]
  /** The profile to load, unless a load names one. @default the first of `profiles` */
  readonly profile?: string | undefined
}

/** How an application is configured, for the application itself and for the `varve` command. */
export interface Definition<Options = object, Loaded = Config> {
  /** The allowed profiles, or an empty list if none were declared. */
  readonly profiles: readonly string[]
  /** Returns the options for `loadConfig`, built anew for each call. */
  options(context?: DefinitionContext): Options
  /** Loads the configuration with `loadConfig`. */
  load(context?: DefinitionContext): Promise<Loaded>
  /** Loads the configuration with `loadConfigSync`. */
  loadSync(context?: DefinitionContext): Loaded
}

/** Warns of an entry such as `STAGE=production`, which is read only after the first profile was chosen for want of one. */
function lateProfiles(supplies: readonly VariableSupply[], [first, ...others]: readonly string[]): Issue[] {
  return supplies.flatMap(({ entries }) =>
    [...entries].flatMap(([name, entry]) => {
      if (!entry || !/(^|_)(env|environment|mode|profile|stage)$/i.test(name)) return []
      if (!others.includes(entry.text as string)) return []
      const remedy = `to choose it here, pass profile: process.env.${name} ?? dotenvFiles({ expand: false }).variables().${name}`
      const reason = `the profile is ${first}, since it was chosen before this entry was read; ${remedy}`
      return createIssue('profile_too_late', reason, '', entry.origin)
    }),
  )
}

/** Declares a configuration once, as a function that is called with the profile for each load. */
export function defineConfig<
  S extends StandardSchema | undefined = undefined,
  Defaults extends object = Record<string, unknown>,
  D extends string = '.',
  const A extends Readonly<Record<string, string>> = Record<never, string>,
  const P extends string = never,
>(
  build: (context: {
    /** The profile that is being loaded. */
    readonly profile: [P] extends [never] ? string | undefined : P
  }) => LoadOptions<S, Defaults, D, A>,
  settings: DefinitionSettings<P> = {},
): Definition<LoadOptions<S, Defaults, D, A>, Config<ValuesOf<S, Defaults>, D, A>> {
  if (typeof build !== 'function') fail('invalid_option', 'defineConfig expected a function that gives the options')
  const profiles: readonly string[] = Object.freeze([...(settings.profiles ?? [])])

  const options = (context: DefinitionContext = {}): LoadOptions<S, Defaults, D, A> => {
    // An empty variable is unset.
    const profile = context.profile || settings.profile || profiles[0]
    if (profiles.length > 0 && !profiles.includes(profile as string)) {
      fail('unknown_profile', `there is no profile ${JSON.stringify(profile)}; expected one of ${profiles.join(', ')}`)
    }
    const built = build({ profile: profile as never })
    if (typeof built !== 'object' || built === null || 'then' in built) {
      fail('invalid_option', 'defineConfig expected its function to return the options, without waiting')
    }
    const isFallback = !context.profile && !settings.profile && 'profile' in settings
    const check: EntryCheck = { [CHECK_ENTRIES]: (supplies) => lateProfiles(supplies, profiles) }
    return isFallback ? { ...built, ...check } : built
  }
  return {
    profiles,
    options,
    load: async (context) => loadConfig(options(context)),
    loadSync: (context) => loadConfigSync(options(context)),
  }
}
