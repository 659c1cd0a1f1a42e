/** The keys from a root down to one node. An array's keys are its indexes, as text. */
export type KeyPath = readonly string[]

/** A delimited string, or exact segments. */
export type Path = string | readonly (string | number)[]

/** Splits a path at every delimiter. The empty string is the root. */
export function splitPath(path: Path, delimiter = '.'): string[] {
  if (typeof path !== 'string') return path.map(String)
  return path === '' ? [] : path.split(delimiter)
}

/** Tells whether `path` is `prefix` or lies under it. */
export function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return prefix.every((key, index) => key === path[index])
}

/** Tells whether a key is an array index as JavaScript writes one. */
export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key)
}
