import { splitWords } from '@varve/core'
import { type Conversion, type KeyPath, toBool, toBytes, toDuration, toFloat, toInt, toText } from '@varve/tree'

/** The types that a flag's text can be converted to. */
export type FlagType = 'string' | 'bool' | 'boolean' | 'int' | 'float' | 'number' | 'duration' | 'bytes'

/** A flag that the program lists itself, rather than one that is derived from a declared key. */
export interface Flag {
  /** The flag's name, without leading dashes. */
  readonly name: string
  /** Other names for the flag; a single letter is typed with one dash. */
  readonly aliases?: readonly string[]
  /** The type of the flag's value. @default the type of `default`, or of the declared key, or else 'string' */
  readonly type?: FlagType
  /** The value that `option()` returns if the flag is not given; it sets a key only with `useDefaults`. */
  readonly default?: unknown
  /** The description of the flag in help. */
  readonly usage?: string
  /** The environment variables to fall back to, of which the first that is not empty is used. */
  readonly envVars?: readonly string[]
  /** Whether repeats of the flag make a list, rather than the last one winning. @default false */
  readonly multiple?: boolean
  /** The key that the flag sets, or `false` for none. @default the key that matches `name` */
  readonly key?: string | false
  /** Whether it is a usage error to give neither the flag nor one of its `envVars`. @default false */
  readonly required?: boolean
}

/** A command of the program, such as `serve`, with its own flags and subcommands. */
export interface Command {
  /** The word that selects the command. */
  readonly name: string
  /** Other words that select the command. */
  readonly aliases?: readonly string[]
  /** The description of the command in help. */
  readonly usage?: string
  /** The command's positional arguments as help shows them, such as `<key> [value]`. */
  readonly args?: string
  /**
   * Checks the positional arguments: `true` counts them against `args`, and a function is then also called with them
   * and returns an error message or undefined.
   * @default false
   */
  readonly checkArgs?: boolean | ((args: readonly string[]) => string | undefined)
  /**
   * The action of a command that needs no configuration, which `loadOrExit` and `parseOrExit` call with the positional
   * arguments before they exit.
   */
  readonly standalone?: (args: readonly string[]) => unknown
  /** The flags that only this command and its subcommands accept. */
  readonly flags?: readonly Flag[]
  /** The command's subcommands. */
  readonly commands?: readonly Command[]
}

/** The outermost command, which is named for the program. */
export interface Program extends Command {
  readonly version?: string
  readonly builtinCommands?: boolean
}

export const CONVERSIONS: Readonly<Record<FlagType, Conversion<unknown>>> = {
  string: toText,
  bool: toBool,
  boolean: toBool,
  int: toInt,
  float: toFloat,
  number: toFloat,
  duration: toDuration,
  bytes: toBytes,
}

/** A flag's type, if it has one apart from any declared key. */
export function typeOf({ type, default: fallback }: Flag): FlagType | undefined {
  const sample = typeof [fallback].flat()[0]
  return type ?? (sample === 'boolean' || sample === 'number' ? sample : undefined)
}

export function namesOf({ name, aliases = [] }: Flag | Command): string[] {
  return [name, ...aliases]
}

export function isBoolean(type: FlagType | undefined): boolean {
  return type === 'bool' || type === 'boolean'
}

/** The flag with this name or alias. A command's flag comes after one of its parent, and replaces it. */
export function findFlag(flags: readonly Flag[], name: string): Flag | undefined {
  return flags.findLast((flag) => namesOf(flag).includes(name))
}

export function findCommand(commands: readonly Command[], name: string): Command | undefined {
  return commands.find((command) => namesOf(command).includes(name))
}

export function dashed(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`
}

/** The flag that a declared key gets: `publicUrl` in `http` is `--http.public-url`. */
export function derivedFlag(path: KeyPath): string {
  return `--${path.map((key) => splitWords(key).join('-')).join('.')}`
}
