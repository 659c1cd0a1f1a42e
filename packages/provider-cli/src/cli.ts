import { type Provider, variablesIn } from '@varve/core'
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
  /** The command-line arguments after the program's name. @default process.argv.slice(2) */
  readonly argv?: readonly string[]
  /** The flags to accept besides those that are derived from declared keys. */
  readonly flags?: readonly Flag[]
  /** The program's commands. */
  readonly commands?: readonly Command[]
  /** Whether the defaults of `flags` are supplied too, and so override lower layers. @default false */
  readonly useDefaults?: boolean
  /** The variables in which a flag's `envVars` are looked up. @default process.env */
  readonly env?: Environment
  /** The program's name in help and completion scripts. @default the script's file name */
  readonly program?: string
  /** The description of the program in help. */
  readonly usage?: string
  /** The program's positional arguments as help shows them, such as `<file>...`. */
  readonly args?: string
  /** Checks the program's positional arguments, as a command's `checkArgs` does. @default false */
  readonly checkArgs?: Command['checkArgs']
  /** The text that `--version` prints; without it there is no such flag. */
  readonly version?: string
  /** Whether to add the commands `help` and `completion`. @default true if there are `commands` */
  readonly builtinCommands?: boolean
}

/** The provider that `cli` returns, which also gives access to the rest of the command line. */
export interface CliProvider extends Provider {
  /** Returns the value or default of a flag in `flags`, even before loading, as a list if it is `multiple`. */
  option<T = unknown>(name: string): T
  /** Returns each use of a flag in `flags`, in command-line order. */
  typed(): {
    /** The flag's `name`, even if an alias was typed. */
    readonly name: string
    /** The flag's value before conversion. */
    readonly text: string
  }[]
  /** Returns the name of the chosen command, such as `db migrate` for a subcommand, or undefined if there is none. */
  command(): string | undefined
  /** Returns the positional arguments: the words that are neither flags nor commands. */
  args(): string[]
  /** Returns whether the command line asks for help with `--help` or `-h`. */
  wantsHelp(): boolean
  /** Returns the help of the chosen command, laid out for `terminal`, which by default is standard output. */
  help(options?: HelpOptions, terminal?: Terminal): string
}

function everyFlag({ flags = [], commands = [] }: Pick<Command, 'flags' | 'commands'>): Flag[] {
  return [...flags, ...commands.flatMap(everyFlag)]
}

/** Reads the command line, in which each declared key has a flag. */
export function cli(options: CliOptions = {}): CliProvider {
  const { name, argv = process.argv.slice(2), env = process.env, useDefaults } = options
  const program: Program = { ...options, name: options.program ?? process.argv[1]?.split(/[/\\]/).pop() ?? 'program' }
  // Until a load gives the declared keys, only listed flags are understood.
  let parsed: Parsed = parse(argv, program)
  let variables = variablesIn(undefined, { env })
  const provider: CliProvider = {
    name: name ?? 'cli',
    unnamed: !name,
    load(context) {
      parsed = parse(argv, program, context.shape ?? { types: [] })
      variables = variablesIn(context, { env })
      return toLayer(withUnmet(parsed, program, variables, context), variables, useDefaults, context)
    },
    spell(path) {
      const listed = parsed.flags.find(({ key }) => key === path.join('.'))
      return listed ? dashed(listed.name) : derivedFlag(path)
    },
    option<T>(wanted: string): T {
      const flag =
        [...parsed.flags.toReversed(), ...everyFlag(options)].find((each) => namesOf(each).includes(wanted)) ??
        fail('unknown_flag', `option() reads only listed flags, and ${wanted} is not one`)
      const node = listedValue(flag, parsed, variables)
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
