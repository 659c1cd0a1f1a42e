import { type Command, namesOf, type Program } from './flags.js'

export const HELP: Command = { name: 'help', args: '[command]', usage: 'Show the help of a command' }

export const COMPLETION: Command = {
  name: 'completion',
  args: '<bash|zsh|fish>',
  usage: 'Print a completion script for a shell',
}

/** The program with `help` and `completion`, where those words could mean nothing else. */
export function withBuiltins(program: Program): Program {
  const { commands = [], builtinCommands = commands.length > 0 } = program
  if (!builtinCommands) return program
  const taken = commands.flatMap(namesOf)
  return { ...program, commands: [...commands, ...[HELP, COMPLETION].filter(({ name }) => !taken.includes(name))] }
}
