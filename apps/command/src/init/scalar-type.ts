import { isSecretName, splitWords } from '@varve/core'
import type { ScalarType } from './plan.js'

/** A name that ends in one of these holds a label. Its next value may be `1.10` or `007`, whatever it is today. */
const LABELS = 'id ids version ver code zip pin phone name key prefix suffix tag sha hash user username account'.split(
  ' ',
)
const LARGEST_PORT = 65_535

function lastWordOf(name: string): string {
  return splitWords(name).at(-1) ?? ''
}

/** Returns whether a number would be printed as the same text. */
function isPlainNumber(text: string): boolean {
  return (
    /^-?\d+(?:\.\d+)?$/.test(text) && String(Number(text)) === text && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER
  )
}

function isUrl(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:\/\/[^\s/$,][^\s$,]*$/i.test(text) && URL.canParse(text)
}

export function typeOfNumbers(name: string, numbers: readonly number[]): ScalarType {
  if (!numbers.every(Number.isInteger)) return 'number'
  return lastWordOf(name) === 'port' && numbers.every((each) => each >= 0 && each <= LARGEST_PORT) ? 'port' : 'int'
}

/** The narrowest type that gives each of these texts back unchanged. */
export function typeOfTexts(name: string, texts: readonly string[], isSecret: boolean): ScalarType {
  // A password may be written as a reference today, such as op://shop/db.
  if (texts.length === 0 || (isSecret && isSecretName(name))) return 'string'
  if (texts.every(isUrl)) return 'url'
  // The package debug takes patterns in DEBUG, such as express:*.
  if (isSecret || name === 'DEBUG') return 'string'
  if (texts.every((text) => text === 'true' || text === 'false')) return 'boolean'
  return texts.every(isPlainNumber) && !LABELS.includes(lastWordOf(name))
    ? typeOfNumbers(name, texts.map(Number))
    : 'string'
}
