import type { Issue, Origin } from '@varve/core'
import { place, toJson, withoutPlace } from '@varve/project'
import { printable, REDACTED } from '@varve/tree'
import { FORMAT_NAMES } from './usage.js'
import { fromUserFolder } from './user-folder.js'

/** Longer text is cut short, so that one value cannot flood a report. */
const LONGEST_TEXT = 200

/** A value on one line, for a person. */
export function show(value: unknown): string {
  if (value === undefined) return 'unset'
  return value === REDACTED ? REDACTED : printable(toJson(value), LONGEST_TEXT)
}

export function showKey(path: string): string {
  return printable(path, LONGEST_TEXT)
}

/** A number with its noun, as in `1 file` or `2 files`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`)
}

/** The library's advice names its options. This is what each is called here. */
const FLAG_FOR_OPTION: readonly (readonly [RegExp, string])[] = [
  [/save it as text/, 'use --string to save it as text'],
  [/set anchors: 'follow'/, 'use --follow-anchors'],
  [/set the option document to .*/, 'use --document with a number from 0, merge or KEY=VALUE'],
  [/set format to one of .*/, `put it before the path, as in hcl:PATH, with ${FORMAT_NAMES}`],
  [/set (the option )?encoding( to)?/, 'use --encoding'],
]

export function inFlags(message: string): string {
  return FLAG_FOR_OPTION.reduce((text, [option, flag]) => text.replace(option, flag), message)
}

/** Writes an issue to standard error as `file:line:column: error: message`, which editors can follow. */
export function diagnose(
  level: 'error' | 'warning',
  { message, origin }: Issue,
  shown: Origin | undefined = fromUserFolder(origin),
): void {
  process.stderr.write(`${place(shown) || 'varve'}: ${level}: ${inFlags(withoutPlace(message, origin))}\n`)
}
