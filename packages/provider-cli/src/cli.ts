import type { Provider } from '@varve/core'
import { fail, toPlain } from '@varve/tree'
import { type Command, dashed, derivedFlag, type Flag, namesOf, type Program } from './flags.js'
import { type HelpOptions, helpText } from './help.js'
import { INVOCATION, type Invocation } from './invocation.js'
import { type Environment, listedValue, toLayer } from './layer.js'
import { type Parsed, parse } from './parse.js'
import { withUnmet } from './requirements.js'
import type { Terminal } from './terminal.js'

/** The options of `cli`. */
export interface CliOptions {
  /** The provider's name. @default 'cli' */
  readonly name?: string
  /** The words after the program's name. @default process.argv.slice(2) */
  readonly argv?: readonly string[]
  /** Flags besides those that declared keys get. */
  readonly flags?: readonly Flag[]
  readonly commands?: readonly Command[]
  /** A listed flag's default counts as typed, and so hides the layers below. @default false */
  readonly useDefaults?: boolean
  /** Where `envVars` are read. @default process.env */
  readonly env?: Environment
  /** The program's name in help. By default it is the script's. */
  readonly program?: string
  /** What the program does, for help. */
  readonly usage?: string
  /** The program's own arguments as help shows them, such as `<file>...`. */
  readonly args?: string
  /** Checks the program's own arguments, as that of a command does. */
  readonly checkArgs?: Command['checkArgs']
  /** What `--version` prints. Without it there is no such flag. */
  readonly version?: string
  /** Whether `help` and `completion` are commands. By default they are wherever they could not be arguments. */
  readonly builtinCommands?: boolean
}

/** Flags as a layer, and the rest of the command line. */
export interface CliProvider extends Provider {
  /** A listed flag's value, or its default, even before loading. One that is `multiple` gives a list. */
  option<T = unknown>(name: string): T
  /** The listed flags as they were typed, in order. */
  typed(): { readonly name: string; readonly text: string }[]
  /** The command that was chosen; a subcommand follows its parent after a space. */
  command(): string | undefined
  /** The words that are neither flags nor commands. */
  args(): string[]
  wantsHelp(): boolean
  help(options?: HelpOptions, terminal?: Terminal): string
}

function everyFlag({ flags = [], commands = [] }: Pick<Command, 'flags' | 'commands'>): Flag[] {
  return [...flags, ...commands.flatMap(everyFlag)]
}

/** Reads the command line. Each declared key has a flag, and only flags that were typed count. */
export function cli(options: CliOptions = {}): CliProvider {
  const { name, argv = process.argv.slice(2), env = process.env, useDefaults } = options
  const program: Program = { ...options, name: options.program ?? process.argv[1]?.split(/[/\\]/).pop() ?? 'program' }
  // Until a load gives the declared keys, only listed flags are understood.
  let parsed: Parsed = parse(argv, program)
  const provider: CliProvider = {
    name: name ?? 'cli',
    unnamed: !name,
    load(context) {
      parsed = parse(argv, program, context.shape ?? { types: [] })
      return toLayer(withUnmet(parsed, program, env, context), env, useDefaults, context)
    },
    spell(path) {
      const listed = parsed.flags.find(({ key }) => key === path.join('.'))
      return listed ? dashed(listed.name) : derivedFlag(path)
    },
    option<T>(wanted: string): T {
      const flag =
        [...parsed.flags.toReversed(), ...everyFlag(options)].find((each) => namesOf(each).includes(wanted)) ??
        fail('unknown_flag', `option() reads only listed flags, and ${wanted} is not one`)
      const node = listedValue(flag, parsed, env)
      return (node ? toPlain(node) : (flag.default ?? (flag.multiple ? [] : undefined))) as T
    },
    typed: () => parsed.typed.filter((use) => use.flag).map(({ name, text }) => ({ name, text })),
    command: () => parsed.commands.map((command) => command.name).join(' ') || undefined,
    args: () => [...parsed.args],
    wantsHelp: () => parsed.help,
    help(described = {}, terminal = process.stdout) {
      return helpText(program, parsed, described, terminal)
    },
  }
  const invocation: Invocation = { program, argv, env, original: { ...provider } }
  return Object.assign(provider, { [INVOCATION]: invocation })
}
