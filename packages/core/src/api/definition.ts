import { lateChoices } from '@varve/shared'
import { fail, type Issue } from '@varve/tree'
import type { VariableSupply } from '../environment/supply.js'
import { CHECK_ENTRIES, type EntryCheck } from '../resolve/warnings.js'

/** What differs between the loads of one definition. */
export interface DefinitionContext {
  /** The profile to load. @default the `profile` setting, or else the first of `profiles` */
  readonly profile?: string | undefined
}

/** The settings of `defineConfig`. */
export interface DefinitionSettings<P extends string, Public extends string = string> {
  /** The allowed profiles; if there are none, any name is accepted. */
  readonly profiles?: readonly P[]
  /** The profile to load, unless a load names one. @default the first of `profiles` */
  readonly profile?: string | undefined
  /** The paths that a browser may see, each with all that is under it. The last key may end in `*`. @default [] */
  readonly public?: readonly Public[]
}

/** The function of a definition, which is called for each load. */
export type Build<Options, P extends string> = (context: {
  /** The profile that is being loaded. */
  readonly profile: [P] extends [never] ? string | undefined : P
}) => Options

/** How an application is configured, for one that reads its values once, and for the `varve` command. */
export interface ReadDefinition<Options = object, Values = unknown, Public extends string = string> {
  /** The allowed profiles, or an empty list if none were declared. */
  readonly profiles: readonly string[]
  /** The `profile` setting. */
  readonly profile: string | undefined
  /** The `public` setting, or an empty list. */
  readonly public: readonly Public[]
  /** Returns the options of a load, built anew for each call. */
  options(context?: DefinitionContext): Options
  /** Reads the values with `readConfig`. It never watches. */
  read(context?: DefinitionContext): Promise<Values>
  /** Reads the values with `readConfigSync`. It never watches. */
  readSync(context?: DefinitionContext): Values
}

/** Warns of an entry such as `STAGE=production`, if the first profile was loaded because none was named. */
function lateProfiles(supplies: readonly VariableSupply[], [first, ...others]: readonly string[]): Issue[] {
  const effectOf = (text: string): string | undefined =>
    others.includes(text) ? `the profile is ${first}, since it` : undefined
  return supplies.flatMap(({ entries }) => lateChoices('profile', entries, effectOf))
}

/** The part of a definition that both entry points share. */
export function define<Options extends object, P extends string, Public extends string>(
  build: Build<Options, P>,
  settings: DefinitionSettings<P, Public>,
): Omit<ReadDefinition<Options, never, Public>, 'read' | 'readSync'> {
  if (typeof build !== 'function') fail('invalid_option', 'defineConfig expected a function that gives the options')
  const profiles: readonly string[] = Object.freeze([...(settings.profiles ?? [])])
  const paths = settings.public ?? []
  if (!Array.isArray(paths) || paths.some((path) => typeof path !== 'string')) {
    fail('invalid_option', 'expected public to be a list of paths')
  }

  const options = (context: DefinitionContext = {}): Options => {
    if (typeof context === 'string')
      fail('invalid_option', `expected { profile: ${JSON.stringify(context)} }, not text`)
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
  return { profiles, profile: settings.profile || undefined, public: Object.freeze([...paths]), options }
}

/** The options of a definition that may watch, for a single read. */
export function unwatched<Options extends object>(options: Options): Options {
  return { ...options, watch: false }
}
