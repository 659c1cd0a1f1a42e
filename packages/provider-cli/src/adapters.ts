import type { Provider } from '@varve/core'
import { fromPlain, isPlainObject, nest } from '@varve/tree'
import { dashed, derivedFlag } from './flags.js'
import { listedEntry } from './layer.js'

/** The options of an adapter. */
export interface AdapterOptions {
  readonly name?: string
  /** The parser's own defaults count as typed. @default false */
  readonly useDefaults?: boolean
}

/** The part of a commander `Command` that is read. */
export interface CommanderCommand {
  readonly parent: CommanderCommand | null
  readonly options: readonly { readonly envVar?: string; name(): string; attributeName(): string }[]
  getOptionValue(key: string): unknown
  getOptionValueSource(key: string): string | undefined
}

/** The part of a yargs instance that is read. */
export interface YargsParser {
  readonly parsed: false | { readonly argv: object; readonly aliases: object; readonly defaulted?: object }
  parseSync(): unknown
}

interface Given {
  readonly name: string
  readonly value: unknown
  readonly typed: boolean
  readonly source?: string
}

function adapter(kind: string, { name, useDefaults }: AdapterOptions, read: () => Given[]): Provider {
  return {
    name: name ?? kind,
    unnamed: !name,
    load: (context) =>
      nest(
        read()
          .filter(({ value, typed }) => value !== undefined && (typed || useDefaults))
          .flatMap((given) =>
            listedEntry(given, fromPlain(given.value, { name: given.source ?? dashed(given.name) }), context),
          ),
        {},
        context.limits,
      ),
    spell: derivedFlag,
  }
}

/** Takes the options that a commander command, and those above it, have parsed. */
export function fromCommander(command: CommanderCommand, options: AdapterOptions = {}): Provider {
  const read = (at: CommanderCommand): Given[] => {
    const own = at.options.map((option): Given => {
      const key = option.attributeName()
      const from = at.getOptionValueSource(key)
      return {
        name: option.name().replace(/^no-/, ''),
        value: at.getOptionValue(key),
        typed: from !== 'default',
        source: from === 'env' ? option.envVar : undefined,
      }
    })
    return at.parent ? [...read(at.parent), ...own] : own
  }
  return adapter('commander', options, () => read(command))
}

/** Takes the options of a yargs instance, which alone knows which values are defaults. It is parsed if it has not been. */
export function fromYargs(parser: YargsParser, options: AdapterOptions = {}): Provider {
  const flatten = (values: object, prefix: string): [string, unknown][] =>
    Object.entries(values).flatMap(([key, value]) =>
      isPlainObject(value) ? flatten(value, `${prefix}${key}.`) : [[prefix + key, value]],
    )
  return adapter('yargs', options, () => {
    if (!parser.parsed) parser.parseSync()
    const { argv = {}, aliases = {}, defaulted = {} } = parser.parsed || {}
    const others = new Map<string, string[]>(Object.entries(aliases))
    return flatten(argv, '').flatMap(([name, value]) => {
      // yargs repeats a value under each alias and in camel case. The longest name is the one that is written out.
      const names = [name, ...(others.get(name) ?? [])].sort((a, b) => b.length - a.length || (a < b ? -1 : 1))
      const own = names[0] === name && !['_', '$0', '--'].includes(name)
      return own ? { name, value, typed: !names.some((each) => Object.hasOwn(defaulted, each)) } : []
    })
  })
}
