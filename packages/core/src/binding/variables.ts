import type { KeyPath } from '@varve/tree'

/** How the names of variables become paths. */
export interface VariableNames {
  /** Only names that start with this and `_` or the separator are read. */
  readonly prefix?: string
  /** Parts the levels of a name. @default '__' */
  readonly separator?: string
}

/** The segments that a variable names, in lower case; undefined if it lacks the prefix. */
export function variablePath(name: string, { prefix = '', separator = '__' }: VariableNames = {}): KeyPath | undefined {
  const stem = prefix.replace(/_+$/, '').toLowerCase()
  const lower = name.toLowerCase()
  const lead = stem ? [stem + separator, `${stem}_`].find((each) => lower.startsWith(each)) : ''
  if (lead === undefined || lead === lower) return undefined
  const rest = lower.slice(lead.length)
  const segments = rest.split(separator)
  // Splitting would turn `__proto__` into an innocent `proto`.
  if (rest.includes('__proto__')) return ['__proto__']
  return segments.includes('') ? [rest] : segments
}

/** The usual name of the variable for a path: `publicUrl` in `http` is `APP__HTTP__PUBLIC_URL`. */
export function variableName(path: KeyPath, { prefix = '', separator = '__' }: VariableNames = {}): string {
  const words = path.map((key) => splitWords(key).join('_'))
  return [...(prefix ? [prefix.replace(/_+$/, '')] : []), ...words].join(separator).toUpperCase()
}

/** The words of a key: `publicURL` and `public_url` are both `public`, `url`. */
export function splitWords(key: string): string[] {
  return key
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, ' ')
    .toLowerCase()
    .split(/[-_. ]/)
}
