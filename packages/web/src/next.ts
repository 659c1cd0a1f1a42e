import { existsSync } from 'node:fs'
import { fail } from '@varve/tree'
import { locateDefinition } from './loading/client.js'
import { generatedIn } from './next/generated.js'
import { prepareBuild, prepareDevelopment, prepareOnce } from './next/prepare.js'
import { withSettings } from './next/settings.js'
import { checkOptions } from './options.js'

/** The options of `withVarve`. */
export interface WithVarveOptions {
  /** The profile of the build's values. @default the definition's, else Next's mode if that is a profile, else the first */
  readonly profile?: string | undefined
  /** The path of the definition. @default the nearest `varve.config.ts` in or above the application's folder */
  readonly definition?: string | undefined
}

/** The phases in which Next bundles. */
const MODES: Readonly<Record<string, string>> = {
  'phase-development-server': 'development',
  'phase-production-build': 'production',
  'phase-analyze': 'production',
}

/** Next does not tell a configuration which folder it serves. */
function applicationFolder(): string {
  if (!['ts', 'mts', 'js', 'mjs'].some((ending) => existsSync(`next.config.${ending}`)))
    fail('file_not_found', `expected a next.config in ${process.cwd()}; start Next in the application's folder`)
  return process.cwd()
}

/** Gives a Next application its public values. It takes Next's configuration, or a function that gives it. */
export function withVarve<Config extends object, Context = unknown>(
  nextConfig: ((phase: string, context: Context) => Config | Promise<Config>) | Promise<Config> | Config,
  options: WithVarveOptions = {},
): (phase: string, context: Context) => Promise<Config> {
  checkOptions(options, ['definition', 'profile'])
  return async (phase, context) => {
    const config: Config = await (typeof nextConfig === 'function' ? nextConfig(phase, context) : nextConfig)
    const mode = MODES[phase]
    if (!mode) return config
    const root = applicationFolder()
    const target = { definition: locateDefinition(root, options.definition), profile: options.profile, mode }
    const generated = generatedIn(root, mode)
    const files = await prepareOnce(JSON.stringify([root, target]), () =>
      mode === 'development' ? prepareDevelopment(target, generated) : prepareBuild(target, generated, config),
    )
    return withSettings(config, generated, target.definition, files)
  }
}
