import { type LoadContext, type Provider, supplyVariables, variableName } from '@varve/core'
import { ConfigError, type ConfigNode, DEFAULT_LIMITS } from '@varve/tree'
import { inside, locate } from '../source/location.js'
import { withParents } from '../source/parents.js'
import { parseContent } from '../source/parse.js'
import type { Plan, Provide } from '../source/provider.js'
import { bunWarning, mayBeLoadedByBun } from './bun.js'
import { entriesFormat } from './entries.js'
import { CascadeFiles } from './files.js'
import { cascadeLayers, type Loaded } from './layers.js'
import { checkOptions, type DotenvFilesOptions, fileNames } from './options.js'
import { lateModes, missingFolder } from './warnings.js'

/** The provider that `dotenvFiles` returns. */
export interface DotenvFilesProvider extends Provider {
  /**
   * Returns the final value of each variable that the files set, from the last applied load or, before any, by reading
   * the files.
   */
  variables(): Record<string, string>
}

/** The context of a read that belongs to no configuration. */
function standaloneContext(): LoadContext {
  const { signal } = new AbortController()
  return { shape: { types: [] }, limits: DEFAULT_LIMITS, delimiter: '.', signal, warn() {}, onApplied() {} }
}

/** The provider of `dotenvFiles`, which can be watched if those of `provide` can. */
export function cascadeProvider(provide: Provide, options: DotenvFilesOptions): DotenvFilesProvider {
  checkOptions(options)
  const { dir = '.', env = process.env, populate = false, override = false, keysFile } = options
  const folder = locate(dir)
  const folders = options.up ? withParents(folder).reverse() : [folder]
  const locations = folders.flatMap((each) => fileNames(options).map((name) => inside(each, name)))
  const files = new CascadeFiles(locations)
  const format = entriesFormat({ env, keysFile })
  const plan: Plan = {
    name: `dotenv:${folder.shown}`,
    watched: () => ({ files: locations.map(({ absolute }) => absolute), folders: [] }),
    scan: (limits, missed) => files.scan(limits, missed),
    absent: () => undefined,
    warnings: () => missingFolder(folder),
    parse: (content, context) => parseContent(format, content, context, options.encoding),
    spell: (key) => `${variableName(key, options)} in ${inside(folder, '.env').shown}`,
  }
  const source = provide(plan, options)
  let applied: Record<string, string> | undefined

  const parse = (context: LoadContext): ConfigNode => {
    files.readPipes(context.limits)
    return source.load(context) as ConfigNode
  }
  /** The files' variables, with those of the environment only in references. */
  const textsAlone = (parsed: ConfigNode): Loaded['variables'] => {
    try {
      return cascadeLayers(parsed, env, { ...options, override: true }, standaloneContext()).variables
    } catch (error) {
      if (error instanceof ConfigError) return new Map()
      throw error
    }
  }
  return {
    ...source,
    load(context) {
      const parsed = parse(context)
      const { root, variables, entries } = cascadeLayers(parsed, env, options, context)
      const warnings = [
        ...('mode' in options && !options.mode ? lateModes(entries, folder) : []),
        ...(mayBeLoadedByBun(env) ? [bunWarning(textsAlone(parsed))] : []),
      ]
      for (const warning of warnings) if (warning) context.warn(warning)
      const onApplied = (running: Loaded['entries']): void => {
        const names = [...new Set([...variables.keys(), ...running.keys()])].filter((name) => running.has(name))
        applied = Object.fromEntries(names.map((name) => [name, running.get(name)?.text ?? variables.get(name) ?? '']))
      }
      supplyVariables(context, { env, source: folder.absolute, entries, populate, override, onApplied })
      return root
    },
    variables() {
      if (applied) return { ...applied }
      const context = standaloneContext()
      return Object.fromEntries(cascadeLayers(parse(context), env, options, context).variables)
    },
  }
}
