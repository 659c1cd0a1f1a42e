import { isSamePath } from '@varve/shared'
import type { ConfigNode, KeyPath } from '@varve/tree'
import type { Shape } from '../kernel/shape.js'
import { namesOf } from '../shape/navigate.js'
import { fold } from './spelling.js'
import { splitWords } from './variables.js'

/**
 * How well a name fits a key whose letters it has:
 * - `exact`: it is spelled as the key.
 * - `usual`: it differs in case or punctuation.
 * - `doubtful`: it has no prefix, and may be another program's, since it has other words or is the system's.
 * - `foreign`: it has no prefix, and the key is written as another variable.
 */
export type Fit = 'exact' | 'usual' | 'doubtful' | 'foreign'

/** Best first. */
export const FITS: readonly Fit[] = ['exact', 'usual', 'doubtful', 'foreign']

/** The system, or a base image, sets these for every program. */
const SYSTEM_VARIABLES =
  /^(editor|home|hostname|lang|language|logname|mail|(node|yarn)_(options|path|version)|oldpwd|os|path|pwd|shell|temp|term|tmp|tmpdir|user|username)$/i

/** Returns whether a value is a real variable such as `PATH`, not a file's entry, and its key is spelled differently. */
export function isSystemVariable({ hints, from }: ConfigNode, path: KeyPath): boolean {
  const variable = hints?.variable ?? ''
  return SYSTEM_VARIABLES.test(variable) && variable !== path.at(-1) && !from.locate
}

export function isWrittenAsVariable(key: string): boolean {
  return /^[A-Z_][A-Z\d_]*$/.test(key)
}

/** The words of names, joined by spaces. A break beside a digit does not count, since `S3_URL` and `S3URL` both occur. */
function wordsOf(names: readonly string[]): string {
  const words = names.flatMap(splitWords).filter(Boolean)
  return words.join(' ').replace(/ (?=\d)|(?<=\d) /g, '')
}

/** The last keys of a path, which together have the letters of a variable. A wrapper may have put others before them. */
function keysSpelledBy(variable: string, names: KeyPath): KeyPath | undefined {
  const letters = fold(variable)
  const start = names.findLastIndex((_, index) => fold(names.slice(index).join('')) === letters)
  return start < 0 ? undefined : names.slice(start)
}

function fitWithoutPrefix(node: ConfigNode, variable: string, path: KeyPath, shape: Shape): Fit {
  const given = namesOf(path, shape)
  const named = isSamePath(given, path) ? undefined : keysSpelledBy(variable, given)
  const keys = keysSpelledBy(variable, path)
  const upper = variable.toUpperCase()
  const isAnother = (key: string): boolean =>
    isWrittenAsVariable(key) && (keys?.length === 1 ? upper !== key : !upper.includes(key))
  const spellings = [named, keys].filter((each) => each !== undefined)
  if (spellings.length === 0) return 'usual'
  if (spellings.every((each) => each.some(isAnother))) return 'foreign'
  if (isSystemVariable(node, path) && upper !== path.at(-1)) return 'doubtful'
  return spellings.some((each) => each.join() === upper || wordsOf(each) === wordsOf([variable])) ? 'usual' : 'doubtful'
}

/** Returns whether a name's last segment is a key, in any letter case. */
export function isSpelledLike(written: KeyPath, path: KeyPath): boolean {
  return written.at(-1)?.toLowerCase() === path.at(-1)?.toLowerCase()
}

/** How well the name of `node`, whose segments are `written`, fits a path that it matches. */
export function fitOf(node: ConfigNode, written: KeyPath, path: KeyPath, shape: Shape): Fit {
  const { variable, unprefixed } = node.hints ?? {}
  const key = path.at(-1) ?? ''
  const isExact = variable === key || (isSpelledLike(written, path) && (variable ?? node.source)?.endsWith(key))
  if (isExact) return 'exact'
  return unprefixed && variable ? fitWithoutPrefix(node, variable, path, shape) : 'usual'
}
