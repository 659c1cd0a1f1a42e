import type { LoadContext, Variables } from '@varve/core'
import { createIssue, type Issue } from '@varve/tree'
import { keyId } from './declared.js'
import { dashed, type Flag, type Program } from './flags.js'
import { targetOf, usesByKey } from './layer.js'
import type { Parsed } from './parse.js'

/** One argument in a text such as `<key> [new value] [file]...`. */
const ARGUMENT = /<[^>]*>\S*|\[[^\]]*\]\S*|\S+/g

function missingFlags(parsed: Parsed, variables: Variables, context: LoadContext): Issue[] {
  const typedKeys = usesByKey(parsed, context)
  const isGiven = (flag: Flag): boolean =>
    parsed.typed.some((use) => use.flag === flag) ||
    (flag.envVars ?? []).some((name) => variables.get(name)?.text) ||
    (flag.key !== false && typedKeys.has(keyId(targetOf(flag, context.delimiter), context.shape)))
  // A command's flag replaces one of the same name above it.
  const isReplaced = (flag: Flag): boolean => parsed.flags.findLast(({ name }) => name === flag.name) !== flag
  return parsed.flags
    .filter((flag) => flag.required && !isReplaced(flag) && !isGiven(flag))
    .map(({ name, envVars = [] }) => {
      const otherwise = envVars.length > 0 ? `; give it, or set ${envVars.join(' or ')}` : ''
      return createIssue('bad_usage', `${dashed(name)} is required${otherwise}`)
    })
}

/** The arguments are not quoted, since one may be a secret. */
function wrongCount(pattern: string, count: number): string | undefined {
  const wanted = pattern.match(ARGUMENT) ?? []
  const needed = wanted.filter((each) => !each.startsWith('[') && each !== '...' && each !== '--')
  if (count < needed.length) return `missing ${needed.slice(count).join(' ')}`
  if (pattern.includes('...') || count <= wanted.length) return undefined
  return `too many arguments; expected ${pattern || 'none'}`
}

function wrongArguments(parsed: Parsed, program: Program): Issue[] {
  const { args, checkArgs } = parsed.commands.at(-1) ?? program
  // A mistake earlier in the line makes arguments of words that were not meant as such.
  if (!checkArgs || parsed.issues.length > 0) return []
  const isCounted = checkArgs === true || args !== undefined
  let reason = isCounted ? wrongCount(args ?? '', parsed.args.length) : undefined
  if (reason === undefined && checkArgs !== true) reason = checkArgs([...parsed.args])
  const source = [program, ...parsed.commands].map(({ name }) => name).join(' ')
  return reason ? [createIssue('bad_usage', reason, '', { provider: '', source })] : []
}

/** Adds an issue for each required flag that is missing, and for wrong arguments. */
export function withUnmet(parsed: Parsed, program: Program, variables: Variables, context: LoadContext): Parsed {
  if (parsed.help || parsed.version) return parsed
  const unmet = [...missingFlags(parsed, variables, context), ...wrongArguments(parsed, program)]
  return { ...parsed, issues: [...parsed.issues, ...unmet] }
}
