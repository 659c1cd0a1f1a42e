import type { Manifest } from './manifest.js'

/** The values that tools give `NODE_ENV`. */
export const USUAL_PROFILES: readonly string[] = ['development', 'production', 'test']

const DEVELOPMENT = /^(?:dev|devel|develop|development)$/i
const PRODUCTION = /^(?:pro|prd|prod|production)$/i
const OTHER_DEPLOYMENT =
  /^(?:test|testing|e2e|ci|qa|uat|stage|staging|preprod|preview|sandbox|integration|demo|beta|docker|release|live)$/i

/** Returns whether a name is one that projects commonly give a deployment. */
export function isDeploymentName(name: string): boolean {
  return [DEVELOPMENT, PRODUCTION, OTHER_DEPLOYMENT].some((pattern) => pattern.test(name))
}

/**
 * The profiles that files are named for. Every application is developed and deployed, so those two are added if they have no
 * file. Development comes first, since the first is the default. `hasOwnFile` says that `.env` serves it, and not `.env.dev`.
 */
export function withDevelopmentAndProduction(named: readonly string[], hasOwnFile: boolean): string[] {
  if (named.length === 0) return []
  const sorted = named.toSorted()
  const find = (usual: string, pattern: RegExp): string =>
    named.includes(usual) ? usual : (sorted.find((name) => pattern.test(name)) ?? usual)
  const development = hasOwnFile ? 'development' : find('development', DEVELOPMENT)
  return [...new Set([development, find('production', PRODUCTION), ...sorted])]
}

/** Test runners set `NODE_ENV` to `test`. That is a profile too, unless it would make a required key optional. */
export function withTest(profiles: readonly string[], isComplete: boolean): string[] {
  return profiles.length > 0 && isComplete ? [...new Set([...profiles, 'test'])] : [...profiles]
}

/** The variables that name the profile, as code. `taken` are the names that the files use for something else. */
export function variablesChoosing(profiles: readonly string[], taken: readonly string[]): string {
  if (profiles.every((profile) => USUAL_PROFILES.includes(profile))) return 'process.env.NODE_ENV'
  return `process.env.${taken.includes('APP_ENV') ? 'CONFIG_PROFILE' : 'APP_ENV'} || process.env.NODE_ENV`
}

/** The definition's `profile` setting. Vite sets NODE_ENV to production in every build, which would override `--mode staging`. */
export function chooserFor(
  profiles: readonly string[],
  manifest: Manifest,
  taken: readonly string[],
): string | undefined {
  return profiles.length === 0 || manifest.framework === 'vite' ? undefined : variablesChoosing(profiles, taken)
}
