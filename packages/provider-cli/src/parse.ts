import { declaredKeys, nearest, type Shape } from '@varve/core'
import { type ConfigNode, createIssue, type Issue } from '@varve/tree'
import { isWholeEntry, shapeFor } from './declared.js'
import {
  type Command,
  dashed,
  derivedFlag,
  type Flag,
  findCommand,
  findFlag,
  isBoolean,
  namesOf,
  type Program,
  typeOf,
} from './flags.js'

/** One flag as it was typed. */
export interface Typed {
  /** The listed flag's own name, or the name as typed. */
  readonly name: string
  readonly source: string
  readonly text: string
  readonly flag?: Flag
  /** The variable that it was read from, if it was not typed. */
  readonly variable?: ConfigNode
  /** It was typed with no value, so it means true or false whatever else its key could be. */
  readonly isBare?: boolean
  /** The error to give unless a lower layer has a key of this name. */
  readonly ifUnknown?: string
}

export interface Parsed {
  readonly typed: Typed[]
  /** The commands that were chosen, outermost first. */
  readonly commands: Command[]
  /** The listed flags that apply under those commands. */
  readonly flags: Flag[]
  readonly args: string[]
  readonly issues: Issue[]
  help: boolean
  version: boolean
  /** How many of `args` came before `--`, if that was typed. */
  argsBeforeDashes?: number
  /** The flag that ends the line and lacks its value. */
  awaiting?: Pick<Typed, 'name' | 'flag'>
}

/** A command line that is being read. */
interface Line {
  readonly program: Program
  readonly shape: Shape | undefined
  /** The words that are still to be read, in reverse, so that the next is the last. */
  readonly words: string[]
  readonly parsed: Parsed
}

const NEGATION = 'no-'

/** A lone dash and a negative number are values. */
function looksLikeFlag(word: string): boolean {
  return /^-(?![\d.]|$)/.test(word)
}

function suggestion(word: string, candidates: readonly string[]): string {
  const near = nearest(word, candidates)
  return near ? `; did you mean ${near}?` : ''
}

export function unknownCommand(word: string, offered: readonly Command[]): Issue {
  const reason = `unknown command${suggestion(word, offered.flatMap(namesOf))}`
  return createIssue('unknown_command', reason, '', { provider: '', source: word })
}

function refuse({ parsed }: Line, code: string, reason: string, source: string): void {
  parsed.issues.push(createIssue(code, reason, '', { provider: '', source }))
}

/** The commands that the next word could be. After an argument there are none. */
function offeredCommands({ program, parsed }: Line): readonly Command[] {
  if (parsed.args.length > 0) return []
  return (parsed.commands.at(-1) ?? program).commands ?? []
}

function isCommand(line: Line, word: string): boolean {
  return findCommand(offeredCommands(line), word) !== undefined
}

/** The types that are declared for the key that a flag sets. */
function declaredTypes({ shape }: Line, name: string, flag: Flag | undefined): readonly string[] {
  return shapeFor(flag?.key || (flag?.name ?? name), shape)?.types ?? []
}

function isSwitch(line: Line, name: string, flag: Flag | undefined): boolean {
  const type = flag && typeOf(flag)
  return type ? isBoolean(type) : declaredTypes(line, name, flag).includes('boolean')
}

/** A key that is a boolean or something else takes the next word, unless that is a flag or a command. */
function takesNext(line: Line, name: string, flag: Flag | undefined): boolean {
  const next = line.words.at(-1)
  if (next === undefined || looksLikeFlag(next)) return false
  if (!isSwitch(line, name, flag)) return true
  if (flag && typeOf(flag)) return false
  const types = declaredTypes(line, name, flag)
  if (types.some((type) => type !== 'boolean' && type !== 'null')) return !isCommand(line, next)
  // `--debug false` must not turn it on. A listed switch never takes the next word, which may be an argument.
  return !flag && /^(true|false)$/i.test(next)
}

/** The program's own flag or key of this name comes first, wherever it could be meant. */
function asksVersion(line: Line, source: string): boolean {
  const { program, parsed, shape } = line
  if (program.version === undefined || source !== '--version' || findFlag(parsed.flags, 'version')) return false
  if (!shapeFor('version', shape)) return true
  return !isSwitch(line, 'version', undefined) && !takesNext(line, 'version', undefined)
}

function readKnownFlag(line: Line, use: Omit<Typed, 'text'>, attached: string | undefined): void {
  const { words, parsed } = line
  const { name, source, flag } = use
  const text = attached ?? (takesNext(line, name, flag) ? words.pop() : undefined)
  if (text !== undefined) parsed.typed.push({ ...use, text })
  else if (isSwitch(line, name, flag)) parsed.typed.push({ ...use, text: 'true', isBare: true })
  else {
    refuse(line, 'bad_usage', `expected a value; write ${source}=value if it starts with a dash`, source)
    if (words.length === 0) parsed.awaiting = use
  }
}

function readUnknownFlag(line: Line, name: string, source: string, attached: string | undefined): void {
  const { words, parsed, shape } = line
  const next = words.at(-1)
  const negated = attached === undefined && name.startsWith(NEGATION)
  const isNextFree = next !== undefined && !negated && !looksLikeFlag(next) && !isCommand(line, next)
  const text = attached ?? (isNextFree ? (words.pop() as string) : String(!negated))
  if (!shape) return
  const known = [
    ...parsed.flags.flatMap(namesOf).map(dashed),
    ...declaredKeys(shape).map(({ names }) => derivedFlag(names)),
  ]
  const ifUnknown = `unknown flag${suggestion(name, known)}`
  if (shape.closed || !source.startsWith('--')) refuse(line, 'unknown_flag', ifUnknown, source)
  else parsed.typed.push({ name: negated ? name.slice(NEGATION.length) : name, source, text, ifUnknown })
}

/** Reads a flag such as `--no-color`, which is unknown unless it negates a switch. */
function readNegation(line: Line, name: string, source: string, attached: string | undefined): void {
  const positive = name.slice(NEGATION.length)
  const flag = findFlag(line.parsed.flags, positive)
  if (!isSwitch(line, positive, flag)) readUnknownFlag(line, name, source, attached)
  else if (attached !== undefined) refuse(line, 'bad_usage', 'this flag takes no value', source)
  else line.parsed.typed.push({ name: flag?.name ?? positive, source, text: 'false', flag, isBare: true })
}

/** `source` is the flag with its dashes, and `attached` the value in the same word. */
function readFlag(line: Line, name: string, source: string, attached: string | undefined): void {
  const { words, parsed, shape } = line
  const flag = findFlag(parsed.flags, name)
  const namesKey = (): boolean =>
    source.startsWith('--') &&
    (shapeFor(name, shape) !== undefined || isWholeEntry(name, attached ?? words.at(-1), shape))
  if (attached === undefined && asksVersion(line, source)) parsed.version = true
  else if (flag || namesKey()) readKnownFlag(line, { name: flag?.name ?? name, source, flag }, attached)
  else if (name === 'help' || name === 'h') parsed.help = true
  else if (name.startsWith(NEGATION)) readNegation(line, name, source, attached)
  else readUnknownFlag(line, name, source, attached)
}

/** Reads letters such as those of `-vp80`: switches, and then at most one flag whose value is the rest. */
function readCluster(line: Line, letters: string): void {
  for (let index = 0; index < letters.length; index++) {
    const letter = letters.charAt(index)
    const rest = letters.slice(index + 1)
    const flag = findFlag(line.parsed.flags, letter)
    const standsAlone = flag ? isSwitch(line, letter, flag) && !rest.startsWith('=') : letter === 'h'
    readFlag(line, letter, `-${letter}`, standsAlone || rest === '' ? undefined : rest.replace(/^=/, ''))
    if (!standsAlone) return
  }
}

function readPositional(line: Line, word: string): void {
  const { parsed } = line
  const offered = offeredCommands(line)
  const command = findCommand(offered, word)
  if (command) {
    parsed.commands.push(command)
    parsed.flags.push(...(command.flags ?? []))
    return
  }
  if (offered.length > 0) parsed.issues.push(unknownCommand(word, offered))
  parsed.args.push(word)
}

/** Reads the words of a command line. With no `shape`, before a load, flags that are not listed are passed over. */
export function parse(argv: readonly string[], program: Program, shape?: Shape): Parsed {
  const parsed: Parsed = {
    typed: [],
    commands: [],
    flags: [...(program.flags ?? [])],
    args: [],
    issues: [],
    help: false,
    version: false,
  }
  const words = [...argv].reverse()
  const line: Line = { program, shape, words, parsed }
  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    const [, dashes, name = '', attached] = /^(--?)([^=]*)(?:=(.*))?$/s.exec(word) ?? []
    if (word === '--') {
      parsed.argsBeforeDashes = parsed.args.length
      parsed.args.push(...words.splice(0).reverse())
    } else if (!looksLikeFlag(word)) readPositional(line, word)
    else if (dashes === '--' || findFlag(parsed.flags, name)) readFlag(line, name, dashes + name, attached)
    else readCluster(line, word.slice(1))
  }
  return parsed
}
