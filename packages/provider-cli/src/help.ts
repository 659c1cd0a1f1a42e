import { type Declarations, type DescribedKey, describeKeys, type Provider } from '@varve/core'
import { ConfigNode, fromPlain, printable, REDACTED, splitPath, toJsonText, toPlain } from '@varve/tree'
import { dashed, derivedFlag, type Flag, namesOf, type Program, typeOf } from './flags.js'
import type { Parsed } from './parse.js'
import { painter, type Terminal, wrap } from './terminal.js'

/** The options of `loadConfig` that help is generated from. */
export interface HelpOptions extends Declarations {
  /** The providers, from which help takes the name of each key's environment variable. */
  readonly providers?: readonly Provider[]
}

const DEFAULT_COLUMNS = 80
/** A longer description is cut short. */
const LONGEST_PARAGRAPH = 1000

/** A heading, and the lines under it. */
type Entry = readonly [string, ...string[]]

function shownDefault(value: unknown, secret: boolean): string {
  if (value === undefined) return ''
  const text = typeof value === 'object' || value === '' ? toJsonText(value) : `${value}`
  return `default: ${secret ? REDACTED : printable(text)}`
}

/** A flag's default is judged as that of a key would be, under the flag's name and under the key that it sets. */
function hasSecretDefault(
  { name, key, default: value }: Flag,
  { secrets, notSecret, delimiter }: HelpOptions,
): boolean {
  return [name, key || name].some((path) => {
    const defaults = toPlain(new ConfigNode().set(splitPath(path, delimiter), fromPlain(value))) as object
    return describeKeys({ defaults, secrets, notSecret, delimiter }).some(({ secret }) => secret)
  })
}

function flagEntry(flag: Flag | undefined, key: DescribedKey | undefined, options: HelpOptions): Entry {
  const { providers = [] } = options
  const type = key?.type ?? (flag && typeOf(flag)) ?? 'string'
  const names = flag ? namesOf(flag).map(dashed).join(', ') : derivedFlag(key?.names ?? [])
  const ways = key ? providers.flatMap((provider) => provider.spell?.(key.names) ?? []) : []
  const variables = [...(flag?.envVars ?? []), ...ways.filter((each) => /^\w+$/.test(each))]
  const secret = key?.secret === true || (flag !== undefined && hasSecretDefault(flag, options))
  const facts = [
    variables.length && `variable: ${variables.join(', ')}`,
    (flag?.required || key?.required) && 'required',
    shownDefault(key?.default ?? flag?.default ?? key?.shape.default, secret),
    flag?.multiple && 'repeatable',
    key?.shape.deprecated && 'deprecated',
  ]
  const summary = flag?.usage ?? key?.shape.description ?? ''
  return [
    type.startsWith('bool') ? `${names} (boolean)` : `${names} <${type}>`,
    summary,
    facts.filter(Boolean).join('; '),
  ]
}

/** The help for the command that was chosen. It needs no value, so it works when the configuration is invalid. */
export function helpText(
  program: Program,
  parsed: Pick<Parsed, 'commands' | 'flags'>,
  options: HelpOptions,
  terminal: Terminal,
): string {
  const { delimiter = '.' } = options
  const keys = describeKeys(options)
  const { usage = '', args, commands = [] } = parsed.commands.at(-1) ?? program
  const bare = (name: string): string => name.replace(/[-_. ]/g, '').toLowerCase()
  const keyOf = ({ name, key }: Flag): DescribedKey | undefined =>
    keys.find(({ path, names }) =>
      key === undefined ? bare(names.join('')) === bare(name) : path.join(delimiter) === key,
    )
  const covered = parsed.flags.map(keyOf)
  const uncovered = keys.filter((key) => !covered.includes(key))
  const isTop = parsed.commands.length === 0
  const builtinFlags: Entry[] = [['--help, -h', 'Show this help']]
  if (program.version !== undefined && !parsed.flags.flatMap(namesOf).includes('version')) {
    builtinFlags.push(['--version', 'Show the version'])
  }
  const sections: Record<string, Entry[]> = {
    Commands: commands.map((command) => [`${namesOf(command).join(', ')} ${command.args ?? ''}`, command.usage ?? '']),
    Options: [...parsed.flags.map((flag) => flagEntry(flag, keyOf(flag), options)), ...builtinFlags],
    Parameters: isTop ? uncovered.map((key) => flagEntry(undefined, key, options)) : [],
  }

  const paint = painter(terminal)
  const lines = (text: string, indent: number): string[] =>
    wrap(printable(text.replace(/\s+/g, ' '), LONGEST_PARAGRAPH), indent, terminal.columns || DEFAULT_COLUMNS)
  const synopsis = [
    'Usage:',
    program.name,
    ...parsed.commands.map(({ name }) => name),
    '[options]',
    commands.length && !(isTop && args) ? '[command]' : (args ?? ''),
  ]
  const blocks = [lines(synopsis.join(' '), 0), lines(usage, 0)]
  for (const [title, entries] of Object.entries(sections)) {
    const body = entries.flatMap(([head, ...rest]) => [
      ...lines(head, 2).map((line) => paint('bold', line)),
      ...rest.flatMap((text) => lines(text, 6)),
    ])
    if (body.length) blocks.push([`${title}:`, ...body])
  }
  if (!isTop && uncovered.length > 0) blocks.push(lines(`Each key also has a flag: see ${program.name} --help.`, 0))
  return `${blocks
    .filter((block) => block.length)
    .map((block) => block.join('\n'))
    .join('\n\n')}\n`
}
