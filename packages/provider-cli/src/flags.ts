import { splitWords } from '@varve/core'
import { type Conversion, type KeyPath, toBool, toBytes, toDuration, toFloat, toInt, toText } from '@varve/tree'

/** What a flag's text is converted to. */
export type FlagType = 'string' | 'bool' | 'boolean' | 'int' | 'float' | 'number' | 'duration' | 'bytes'

/** A flag that is listed by hand. */
export interface Flag {
  /** Without dashes. */
  readonly name: string
  /** Other names; a single letter takes one dash. */
  readonly aliases?: readonly string[]
  /** By default that of `default`, or of the declared key, or else text. */
  readonly type?: FlagType
  readonly default?: unknown
  /** A line for help. */
  readonly usage?: string
  /** Variables that count as the flag if it was not typed; the first that is set. */
  readonly envVars?: readonly string[]
  /** Repeats make a list. Otherwise the last wins. */
  readonly multiple?: boolean
  /** The key that it sets, or `false` for none. By default its name is bound like a variable's. */
  readonly key?: string | false
  /** It is a usage error if neither the flag nor one of its `envVars` is given. */
  readonly required?: boolean
}

/** A word that selects what the program does, with flags of its own. */
export interface Command {
  readonly name: string
  readonly aliases?: readonly string[]
  /** A line for help. */
  readonly usage?: string
  /** Its arguments as help shows them, such as `<key> [value]`. */
  readonly args?: string
  /** `true` counts the arguments against `args`; a function then also returns what is wrong with them, if anything. */
  readonly checkArgs?: boolean | ((args: readonly string[]) => string | undefined)
  /** The work of a command that needs no configuration, which `loadOrExit` runs in place of loading, and then exits. */
  readonly standalone?: (args: readonly string[]) => unknown
  readonly flags?: readonly Flag[]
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

export function dashed(name: string): string {
  return name.length === 1 ? `-${name}` : `--${name}`
}

/** The flag that a declared key gets: `publicUrl` in `http` is `--http.public-url`. */
export function derivedFlag(path: KeyPath): string {
  return `--${path.map((key) => splitWords(key).join('-')).join('.')}`
}
