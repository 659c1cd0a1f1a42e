import type { LoadContext } from '@varve/core'
import { ConfigError, fail } from '@varve/tree'
import { COMPLETION, HELP, withBuiltins } from './builtin-commands.js'
import { candidates } from './completion.js'
import { type Command, findCommand, type Program } from './flags.js'
import { type HelpOptions, helpText } from './help.js'
import type { Invocation } from './invocation.js'
import { type Parsed, parse, unknownCommand } from './parse.js'
import { SHELLS } from './shells.js'

/** The answer to `--help`, which lists the built-in commands too. */
export function fullHelp({ program, argv }: Invocation, options: HelpOptions): string {
  const whole = withBuiltins(program)
  return helpText(whole, parse(argv, whole), options, process.stdout)
}

function helpFor(program: Program, names: readonly string[], options: HelpOptions): string {
  const commands: Command[] = []
  for (const name of names) {
    const offered = (commands.at(-1) ?? program).commands ?? []
    const command = findCommand(offered, name)
    if (!command) throw new ConfigError([unknownCommand(name, offered)])
    commands.push(command)
  }
  const flags = [program, ...commands].flatMap((each) => each.flags ?? [])
  return helpText(program, { commands, flags }, options, process.stdout)
}

/** `completion SHELL` gives the script, which on each Tab runs `completion SHELL -- WORDS`. */
function completionFor(program: Program, { args, argsBeforeDashes }: Parsed, context: LoadContext): string {
  const [, name = '', ...words] = args
  const shell = SHELLS.get(name)
  const ownArguments = (argsBeforeDashes ?? args.length) - 1
  if (!shell || ownArguments !== 1) fail('bad_usage', `expected: ${program.name} completion ${COMPLETION.args}`)
  if (argsBeforeDashes === undefined) return shell.script(program.name)
  const lines = shell.reply(words, (typed) => candidates(program, typed, context))
  return lines.map((line) => `${line}\n`).join('')
}

/** What to print for `--version`, `help` or `completion`, if the line asks for one of them. */
export function builtinAnswer(
  program: Program,
  parsed: Parsed,
  options: HelpOptions,
  context: LoadContext,
): string | undefined {
  if (parsed.version) return `${program.version}\n`
  if (parsed.argsBeforeDashes === 0) return undefined
  const whole = withBuiltins(program)
  const asked = [HELP, COMPLETION].find((each) => each.name === parsed.args[0] && whole.commands?.includes(each))
  const chosen = parsed.commands.at(-1)
  // Under a command that has no subcommands, the word is an argument.
  if (asked === HELP && (!chosen || chosen.commands?.length)) {
    return helpFor(whole, [...parsed.commands.map(({ name }) => name), ...parsed.args.slice(1)], options)
  }
  return asked === COMPLETION && !chosen ? completionFor(whole, parsed, context) : undefined
}
