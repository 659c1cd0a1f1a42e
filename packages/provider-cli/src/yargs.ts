import type { Provider } from '@varve/core'
import { isPlainObject } from '@varve/tree'
import { type AdapterOptions, adapter, type Given } from './adapter.js'
import { evidenceOf } from './yargs-words.js'

/** The part of a yargs instance that `fromYargs` uses. */
export interface YargsParser {
  /** The result of the last parse, or `false` before the first. */
  readonly parsed:
    | false
    | {
        /** The parsed values by name. */
        readonly argv: object
        /** The other names of each option. */
        readonly aliases: object
        /** The options whose values are defaults. */
        readonly defaulted?: object
      }
  /** Parses the command line. */
  parseSync(): unknown
}

type Parse = Exclude<YargsParser['parsed'], false>

const NOT_OPTIONS = ['_', '$0', '--']

function flatten(values: object, prefix = ''): [string, unknown][] {
  return Object.entries(values).flatMap(([key, value]) =>
    isPlainObject(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
  )
}

/** All the names of the option that has this one, best first: words before letters, and each as it was declared. */
function namesWith(name: string, { aliases }: Parse): string[] {
  const others = new Map<string, string[]>(Object.entries(aliases))
  const declaredOrder = [...others.keys()]
  const names = [name, ...(others.get(name) ?? [])].sort((a, b) => declaredOrder.indexOf(a) - declaredOrder.indexOf(b))
  return [...names.filter((each) => each.length > 1), ...names.filter((each) => each.length === 1)]
}

/** Returns whether yargs put in a default for an option, or for a map that it is a key of. */
function isDefaulted(names: readonly string[], { defaulted = {} }: Parse): boolean {
  const withMaps = names.flatMap((name) => name.split('.').map((_, index, keys) => keys.slice(0, index + 1).join('.')))
  return withMaps.some((name) => Object.hasOwn(defaulted, name))
}

/** Supplies the options of a yargs instance, and parses the command line first if that has not been done. */
export function fromYargs(parser: YargsParser, options: AdapterOptions = {}): Provider {
  return adapter('yargs', options, () => {
    if (!parser.parsed) parser.parseSync()
    const parse = parser.parsed || { argv: {}, aliases: {} }
    const evidence = evidenceOf(parser, parse.argv as Record<string, unknown>)
    const byName = new Map<string, Given>()
    for (const [key, value] of flatten(parse.argv)) {
      // yargs repeats a value under each alias and in camel case, unless it is told to strip some of those.
      const names = namesWith(key, parse)
      const [name = key, ...otherNames] = names
      if (NOT_OPTIONS.includes(name)) continue
      const typed = isDefaulted(names, parse)
        ? evidence.isTypedPositional(names, value)
        : !evidence.isUntypedCount(names, value)
      byName.set(name, {
        name,
        otherNames: otherNames.filter((each) => each.length > 1),
        value,
        typed,
        text: evidence.textOf(names, value),
      })
    }
    return [...byName.values()]
  })
}
