import { type LoadContext, type Provider, variableName } from '@varve/core'
import { type ConfigNode, DEFAULT_LIMITS } from '@varve/tree'
import { inside, locate } from '../source/location.js'
import { parseContent } from '../source/parse.js'
import { fileProvider, type Plan } from '../source/provider.js'
import { entriesFormat } from './entries.js'
import { CascadeFiles } from './files.js'
import { cascadeLayers, type Loaded } from './layers.js'
import { checkOptions, type DotenvFilesOptions, fileNames } from './options.js'
import { Populator } from './populate.js'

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

/**
 * Reads `.env`, `.env.local`, `.env.<mode>` and `.env.<mode>.local` synchronously; later files override earlier ones,
 * and the environment overrides them all.
 */
export function dotenvFiles(options: DotenvFilesOptions = {}): DotenvFilesProvider {
  checkOptions(options)
  const { dir = '.', env = process.env } = options
  const folder = locate(dir)
  const locations = fileNames(options).map((name) => inside(folder, name))
  const files = new CascadeFiles(locations)
  const format = entriesFormat({ env })
  const populator = new Populator(env)
  const plan: Plan = {
    name: `dotenv:${folder.shown}`,
    watched: () => ({ files: locations.map(({ absolute }) => absolute), folders: [] }),
    scan: (limits) => files.scan(limits),
    absent: () => undefined,
    parse: (content, context) => parseContent(format, content, context, options.encoding),
    spell: (key) => `${variableName(key, options)} in ${inside(folder, '.env').shown}`,
  }
  const source = fileProvider(plan, options)
  let applied: ReadonlyMap<string, string> | undefined

  const read = (context: LoadContext): Loaded => {
    files.readPipes(context.limits)
    return cascadeLayers(source.load(context) as ConfigNode, (name) => populator.real(name), options, context)
  }
  return {
    ...source,
    load(context) {
      populator.hideFromOtherProviders()
      const { root, variables } = read(context)
      context.onApplied(() => {
        applied = variables
        if (options.populate) populator.populate(variables)
      })
      return root
    },
    variables: () => Object.fromEntries(applied ?? read(standaloneContext()).variables),
  }
}
