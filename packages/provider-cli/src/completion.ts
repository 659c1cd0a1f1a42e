import { declaredKeys, isSecretName, type LoadContext } from '@varve/core'
import { printable } from '@varve/tree'
import { COMPLETION, HELP } from './builtin-commands.js'
import { keyId, shapeFor } from './declared.js'
import { dashed, derivedFlag, findFlag, isBoolean, namesOf, type Program, typeOf } from './flags.js'
import { targetOf } from './layer.js'
import { type Parsed, parse, type Typed } from './parse.js'
import { SHELLS } from './shells.js'

function flagNames(program: Program, parsed: Parsed, { shape }: LoadContext, word: string): string[] {
  const keys = declaredKeys(shape)
  const switches = [
    ...parsed.flags.filter((flag) => isBoolean(typeOf(flag))).map(({ name }) => `--${name}`),
    ...keys.filter((key) => key.shape.types.includes('boolean')).map(({ names }) => derivedFlag(names)),
  ]
  return [
    ...parsed.flags.flatMap(namesOf).map(dashed),
    ...keys.map(({ names }) => derivedFlag(names)),
    // Negations would double the list, so they wait until one is begun.
    ...(word.startsWith('--no') ? switches.map((name) => name.replace('--', '--no-')) : []),
    '--help',
    ...(program.version === undefined ? [] : ['--version']),
  ]
}

/** The choices of the key that a flag sets. Those of a secret would give its value away. */
function choicesOf({ name, flag }: Pick<Typed, 'name' | 'flag'>, context: LoadContext): string[] {
  if (flag?.key === false) return []
  const target = flag ? targetOf(flag, context.delimiter) : name
  const shape = shapeFor(target, context.shape)
  const choices = shape?.choices ?? shape?.items?.choices ?? []
  const path = keyId(target, context.shape).split('.')
  const isSecret = (choice: unknown): boolean => context.isSecret?.(path, choice) ?? isSecretName(name)
  if (shape?.secret || shape?.items?.secret || choices.some(isSecret)) return []
  return choices.filter((choice) => typeof choice !== 'object').map(String)
}

function offered(program: Program, before: readonly string[], word: string, context: LoadContext): string[] {
  const parsed = parse(before, program, context.shape)
  if (parsed.argsBeforeDashes !== undefined) return []
  if (parsed.awaiting) return choicesOf(parsed.awaiting, context)

  const [start, name] = /^--?([^=]+)=/.exec(word) ?? []
  if (name !== undefined) {
    const flag = findFlag(parsed.flags, name)
    return choicesOf({ name, flag }, context).map((choice) => start + choice)
  }
  if (word.startsWith('-')) return flagNames(program, parsed, context, word)

  const command = parsed.commands.at(-1) ?? program
  if (command === HELP) return offered(program, parsed.args, word, context)
  if (parsed.args.length > 0) return []
  return command === COMPLETION ? [...SHELLS.keys()] : (command.commands ?? []).map((each) => each.name)
}

/** What the last of these words, which follow the program's name, could become. */
export function candidates(program: Program, words: readonly string[], context: LoadContext): string[] {
  const word = words.at(-1) ?? ''
  const all = new Set(offered(program, words.slice(0, -1), word, context))
  return [...all].filter((each) => each !== '' && each.startsWith(word) && printable(each) === each)
}
