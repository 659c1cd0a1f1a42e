import type { KeyPath } from '@varve/tree'

/** How the names of variables become paths. */
export interface VariableNames {
  /** Only names that start with this and `_` or the separator are read. */
  readonly prefix?: string
  /** Separates the levels of a name. @default '__' */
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

/** The segments that a variable names, in lower case; undefined if it lacks the prefix. */
export function variablePath(name: string, { prefix = '', separator = '__' }: VariableNames = {}): KeyPath | undefined {
  const rest = afterPrefix(name, prefix, separator)
  if (!rest) return undefined
  // Splitting would turn `__proto__` into an innocent `proto`.
  if (rest.includes('__proto__')) return ['__proto__']
  const segments = rest.split(separator)
  return segments.includes('') ? [rest] : segments
}

/** The usual name of the variable for a path: `publicUrl` in `http` is `APP__HTTP__PUBLIC_URL`. */
export function variableName(path: KeyPath, { prefix = '', separator = '__' }: VariableNames = {}): string {
  const segments = path.map((key) => splitWords(key).join('_'))
  if (prefix) segments.unshift(prefix.replace(/_+$/, ''))
  return segments.join(separator).toUpperCase()
}

/** The words of a key: `publicURL` and `public_url` are both `public`, `url`. */
export function splitWords(key: string): string[] {
  return key
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ')
    .toLowerCase()
    .split(/[-_. ]/)
}
