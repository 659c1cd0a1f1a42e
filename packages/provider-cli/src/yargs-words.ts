// yargs marks a typed positional as defaulted, does not mark an untyped count, and forgets a command's options once it
// has run. So what was typed is worked out from the words themselves, which only its internal methods give.
import { dashed } from './flags.js'

interface Positional {
  readonly cmd: readonly string[]
}

interface Handler {
  readonly demanded: readonly Positional[]
  readonly optional: readonly Positional[]
}

type Argv = Record<string, unknown> & { readonly _?: readonly unknown[] }

interface Instance {
  parsed: unknown
  parserConfiguration(configuration: object): unknown
  getOptions(): { readonly count: readonly string[] }
  getInternalMethods?(): {
    getParserConfiguration(): object
    getCommandInstance(): {
      readonly aliasMap: Record<string, string>
      readonly defaultCommand?: Handler
      getCommandHandlers(): Record<string, Handler>
    }
    runYargsParserAndExecuteCommands(args: null, shortCircuit: true, calledFromCommand: true): Argv
  }
}

/** What the words of the command line say about the values that yargs gave. */
interface Evidence {
  /** The text that a number was typed as, since `1.10` may be meant as text. */
  textOf(names: readonly string[], value: unknown): string | undefined
  isTypedPositional(names: readonly string[], value: unknown): boolean
  isUntypedCount(names: readonly string[], value: unknown): boolean
}

/** Parses again without running any command. Options that are not declared at the top stay among the words. */
function shallowParse(instance: Instance): Argv | undefined {
  const internals = instance.getInternalMethods?.()
  if (!internals) return undefined
  const { parsed } = instance
  const configuration = internals.getParserConfiguration()
  try {
    instance.parserConfiguration({ ...configuration, 'unknown-options-as-args': true, 'parse-numbers': false })
    return internals.runYargsParserAndExecuteCommands(null, true, true)
  } finally {
    instance.parserConfiguration(configuration)
    instance.parsed = parsed
  }
}

/** The words that went into positionals: those that are no flag, no flag's value, and not left over. */
function positionalWords(words: readonly string[], argv: Argv): string[] {
  const leftOver = (argv._ ?? []).map(String)
  return words.filter((word, index) => {
    const [, flag] = /^--?([^=\d][^=]*)$/.exec(words[index - 1] ?? '') ?? []
    const isValue = flag !== undefined && [argv[flag]].flat().some((value) => String(value) === word)
    if (isValue || /^--?[^\d]/.test(word)) return false
    if (leftOver[0] !== word) return true
    leftOver.shift()
    return false
  })
}

/** The positionals of the command that ran, if it is one at the top. */
function declaredPositionals(instance: Instance, argv: Argv): string[] {
  const commands = instance.getInternalMethods?.().getCommandInstance()
  const word = String(argv._?.[0])
  const handler = commands?.getCommandHandlers()[commands.aliasMap[word] ?? word] ?? commands?.defaultCommand
  return [...(handler?.demanded ?? []), ...(handler?.optional ?? [])].map(({ cmd }) => cmd[0] as string)
}

export function evidenceOf(parser: object, argv: Argv): Evidence {
  const instance = parser as Instance
  const shallow = shallowParse(instance)
  const words = (shallow?._ ?? []).map(String)
  const given = positionalWords(words, argv)
  const positionals = declaredPositionals(instance, argv)

  const isTypedPositional: Evidence['isTypedPositional'] = (names, value) => {
    if (positionals.length > 0) return positionals.slice(0, given.length).some((name) => names.includes(name))
    return given.includes(String([value].flat()[0]))
  }
  const isMentioned = (name: string): boolean =>
    Object.hasOwn(shallow ?? {}, name) ||
    words.some((word) => word.replace(/^--?(no-)?/, '').split('=')[0] === name || word.startsWith(`-${name}0`))
  return {
    isTypedPositional,
    textOf(names, value) {
      const afterFlag = words.filter((_, index) => names.some((name) => words[index - 1] === dashed(name)))
      const attached = words.flatMap((word) =>
        names.some((name) => word.startsWith(`${dashed(name)}=`)) ? word.split('=').slice(1) : [],
      )
      const parsed = names.map((name) =>
        name.split('.').reduce<unknown>((parent, key) => (parent as Argv | undefined)?.[key], shallow),
      )
      const texts = [...parsed, ...afterFlag, ...attached, ...given].filter((text) => typeof text === 'string')
      return typeof value === 'number' ? texts.find((text) => text !== '' && Number(text) === value) : undefined
    },
    isUntypedCount(names, value) {
      if (!shallow || value !== 0) return false
      if (names.some((name) => instance.getOptions().count.includes(name))) return true
      return !names.some(isMentioned) && !isTypedPositional(names, value)
    },
  }
}
