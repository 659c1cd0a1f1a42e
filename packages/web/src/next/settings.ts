// Adds Varve's settings to the application's own.
import { realpathSync } from 'node:fs'
import { basename, relative } from 'node:path'
import { ENTRIES } from '../entries.js'
import type { Generated } from './generated.js'

const EVERY_ROUTE = '/**'

interface WebpackConfig {
  readonly resolve: { alias?: object }
  readonly module: { readonly rules: unknown[] }
}

/** The part of Next's configuration that matters here. */
export interface Settings {
  readonly output?: string
  readonly outputFileTracingRoot?: string
  readonly outputFileTracingIncludes?: Readonly<Record<string, readonly string[]>>
  readonly turbopack?: {
    readonly root?: string
    readonly resolveAlias?: object
    readonly rules?: Readonly<Record<string, unknown>>
  }
  readonly webpack?: ((config: WebpackConfig, context: { isServer: boolean }) => WebpackConfig) | null
}

function forTurbopack({ turbopack = {} }: Settings, generated: Generated, definition: string): Settings['turbopack'] {
  // Turbopack takes no absolute path in an alias.
  const fromRoot = (path: string): string => `./${relative(generated.root, path).replaceAll('\\', '/')}`
  const alias = { browser: fromRoot(generated.browser), default: fromRoot(generated.server) }
  const name = basename(realpathSync(definition))
  const refusal = { condition: 'browser', loaders: [generated.loader] }
  return {
    ...turbopack,
    resolveAlias: { ...turbopack.resolveAlias, ...Object.fromEntries(ENTRIES.map((each) => [each, alias])) },
    rules: { ...turbopack.rules, [name]: [refusal, turbopack.rules?.[name] ?? []].flat() },
  }
}

function forWebpack({ webpack }: Settings, generated: Generated, definition: string): Settings['webpack'] {
  return (config, context) => {
    const path = context.isServer ? generated.server : generated.browser
    config.resolve.alias = { ...Object.fromEntries(ENTRIES.map((each) => [`${each}$`, path])), ...config.resolve.alias }
    if (!context.isServer)
      config.module.rules.push({ include: realpathSync(definition), enforce: 'pre', loader: generated.loader })
    return webpack ? webpack(config, context) : config
  }
}

export function withSettings<Config extends Settings>(
  config: Config,
  generated: Generated,
  definition: string,
  globs: readonly string[],
): Config {
  const includes = config.outputFileTracingIncludes
  return {
    ...config,
    turbopack: forTurbopack(config, generated, definition),
    webpack: forWebpack(config, generated, definition),
    ...(globs.length > 0 && {
      outputFileTracingIncludes: { ...includes, [EVERY_ROUTE]: [...(includes?.[EVERY_ROUTE] ?? []), ...globs] },
    }),
  }
}
