import type { KeyPath } from '@varve/tree'

/** How the names of variables become paths. */
export interface VariableNames {
  /** What the name of a variable or `.env` entry must start with, followed by `_` or the separator. @default '' */
  readonly prefix?: string
  /** The separator between the levels of such a name. @default '__' */
  readonly separator?: string
}

/** A name in lower case without its prefix, or undefined if it lacks the prefix. */
function afterPrefix(name: string, prefix: string, separator: string): string | undefined {
  const lower = name.toLowerCase()
  if (prefix === '') return lower
  const stem = prefix.replace(/_+$/, '').toLowerCase()
  if (stem === '') return lower
  const lead = [stem + separator, `${stem}_`].find((each) => lower.startsWith(each))
  return lead && lower.slice(lead.length)
}

/** Returns the segments of a variable's name in lower case, or undefined if it lacks the prefix. */
export function variablePath(name: string, { prefix = '', separator = '__' }: VariableNames = {}): KeyPath | undefined {
  const rest = afterPrefix(name, prefix, separator)
  if (!rest) return undefined
  // Splitting would turn `__proto__` into an innocent `proto`.
  if (rest.includes('__proto__')) return ['__proto__']
  const segments = rest.split(separator)
  return segments.includes('') ? [rest] : segments
}

/** Returns the usual variable for a path: with the prefix `APP`, `http.publicUrl` is `APP__HTTP__PUBLIC_URL`. */
export function variableName(path: KeyPath, { prefix = '', separator = '__' }: VariableNames = {}): string {
  const segments = path.map((key) => splitWords(key).join('_'))
  if (prefix) segments.unshift(prefix.replace(/_+$/, ''))
  return segments.join(separator).toUpperCase()
}

/** Splits a key into lower-case words: `publicURL` and `public_url` are both `public`, `url`. */
export function splitWords(key: string): string[] {
  return key
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ')
    .toLowerCase()
    .split(/[-_. ]/)
}
