import { declaredKeys, nearest, type Shape } from '@varve/core'
import { createIssue, type Issue } from '@varve/tree'
import { isWholeEntry, shapeFor } from './declared.js'
import { type Command, dashed, derivedFlag, type Flag, namesOf, type Program, typeOf } from './flags.js'

/** One flag as it was typed. */
export interface Typed {
  /** The listed flag's own name, or the name as typed. */
  readonly name: string
  readonly source: string
  readonly text: string
  readonly flag?: Flag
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

const looksLikeFlag = (word: string): boolean => /^-(?![\d.]|$)/.test(word)

export function suggestion(word: string, candidates: readonly string[]): string {
  const near = nearest(word, candidates)
  return near ? `; did you mean ${near}?` : ''
}

/** Reads the words of a command line. With no `shape`, before a load, flags that are not listed are passed over. */
export function parse(argv: readonly string[], top: Program, shape?: Shape): Parsed {
  const parsed: Parsed = {
    typed: [],
    commands: [],
    flags: [...(top.flags ?? [])],
    args: [],
    issues: [],
    help: false,
    version: false,
  }
  const words = [...argv].reverse()
  const refuse = (code: string, reason: string, source: string): void =>
    void parsed.issues.push(createIssue(code, reason, '', { provider: '', source }))
  const offered = (): readonly Command[] => (parsed.args.length ? [] : ((parsed.commands.at(-1) ?? top).commands ?? []))
  const isCommand = (word: string): boolean => offered().some((each) => namesOf(each).includes(word))
  const listed = (name: string): Flag | undefined => parsed.flags.findLast((flag) => namesOf(flag).includes(name))

  const isSwitch = (name: string, flag: Flag | undefined): boolean => {
    const type = flag && typeOf(flag)
    return type
      ? type.startsWith('bool')
      : !!shapeFor(flag?.key || (flag?.name ?? name), shape)?.types.includes('boolean')
  }

  /** A key that is a boolean or something else takes the next word, unless that is a flag or a command. */
  const takesNext = (name: string, flag: Flag | undefined, next: string | undefined): boolean => {
    if (next === undefined || looksLikeFlag(next)) return false
    if (!isSwitch(name, flag)) return true
    if (flag && typeOf(flag)) return false
    const types = shapeFor(flag?.key || (flag?.name ?? name), shape)?.types ?? []
    if (types.some((type) => type !== 'boolean' && type !== 'null')) return !isCommand(next)
    // `--debug false` must not turn it on. A listed switch never takes the next word, which may be an argument.
    return !flag && /^(true|false)$/i.test(next)
  }

  const unknown = (name: string, source: string, attached: string | undefined): void => {
    const next = words.at(-1)
    const negated = attached === undefined && name.startsWith('no-')
    const free = next !== undefined && !negated && !looksLikeFlag(next) && !isCommand(next)
    const text = attached ?? (free ? (words.pop() as string) : `${!negated}`)
    if (!shape) return
    const known = [
      ...parsed.flags.flatMap(namesOf).map(dashed),
      ...declaredKeys(shape).map(({ names }) => derivedFlag(names)),
    ]
    const ifUnknown = `unknown flag${suggestion(name, known)}`
    if (shape.closed || !source.startsWith('--')) refuse('unknown_flag', ifUnknown, source)
    else parsed.typed.push({ name: negated ? name.slice(3) : name, source, text, ifUnknown })
  }

  /** The program's own flag or key of this name comes first, wherever it could be meant. */
  const asksVersion = (source: string): boolean => {
    if (top.version === undefined || source !== '--version' || listed('version')) return false
    if (!shapeFor('version', shape)) return true
    return !isSwitch('version', undefined) && !takesNext('version', undefined, words.at(-1))
  }

  const take = (name: string, source: string, attached?: string): void => {
    if (attached === undefined && asksVersion(source)) {
      parsed.version = true
      return
    }
    const flag = listed(name)
    const long = source.startsWith('--')
    if (flag || (long && (shapeFor(name, shape) || isWholeEntry(name, attached ?? words.at(-1), shape)))) {
      const text = attached ?? (takesNext(name, flag, words.at(-1)) ? words.pop() : undefined)
      const use = { name: flag?.name ?? name, source, flag }
      if (text !== undefined) parsed.typed.push({ ...use, text })
      else if (isSwitch(name, flag)) parsed.typed.push({ ...use, text: 'true', isBare: true })
      else {
        refuse('bad_usage', `expected a value; write ${source}=value if it starts with a dash`, source)
        if (words.length === 0) parsed.awaiting = use
      }
      return
    }
    const positive = name.slice(3)
    if (name === 'help' || name === 'h') parsed.help = true
    else if (!name.startsWith('no-') || !isSwitch(positive, listed(positive))) unknown(name, source, attached)
    else if (attached !== undefined) refuse('bad_usage', 'this flag takes no value', source)
    else
      parsed.typed.push({
        name: listed(positive)?.name ?? positive,
        source,
        text: 'false',
        flag: listed(positive),
        isBare: true,
      })
  }

  const cluster = (letters: string): void => {
    for (let index = 0; index < letters.length; index++) {
      const letter = letters[index] as string
      const rest = letters.slice(index + 1)
      const flag = listed(letter)
      const alone = flag ? isSwitch(letter, flag) && rest[0] !== '=' : letter === 'h'
      take(letter, `-${letter}`, alone || !rest ? undefined : rest.replace(/^=/, ''))
      if (!alone) return
    }
  }

  const positional = (word: string): void => {
    const choices = offered()
    const command = choices.find((each) => namesOf(each).includes(word))
    if (command) {
      parsed.commands.push(command)
      parsed.flags.push(...(command.flags ?? []))
      return
    }
    if (choices.length) refuse('unknown_command', `unknown command${suggestion(word, choices.flatMap(namesOf))}`, word)
    parsed.args.push(word)
  }

  for (let word = words.pop(); word !== undefined; word = words.pop()) {
    const [, dashes, name = '', attached] = /^(--?)([^=]*)(?:=(.*))?$/s.exec(word) ?? []
    if (word === '--') {
      parsed.argsBeforeDashes = parsed.args.length
      parsed.args.push(...words.splice(0).reverse())
    } else if (!looksLikeFlag(word)) positional(word)
    else if (dashes === '--' || listed(name)) take(name, dashes + name, attached)
    else cluster(word.slice(1))
  }
  return parsed
}
