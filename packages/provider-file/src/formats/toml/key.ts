import { doubleQuoted } from '../shared/quote.js'

export function printKey(key: string): string {
  return /^[\w-]+$/.test(key) ? key : doubleQuoted(key)
}
