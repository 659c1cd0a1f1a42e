/** The keys from a root down to one node, with array indexes as strings. */
export type KeyPath = readonly string[]

/** A delimited string such as `'db.host'`, or an array of exact keys. */
export type Path = string | readonly (string | number)[]

/** Splits a path at every delimiter, and returns no keys for the empty string. */
export function splitPath(path: Path, delimiter = '.'): string[] {
  if (typeof path !== 'string') return path.map(String)
  return path === '' ? [] : path.split(delimiter)
}

/** Returns whether `path` begins with all the keys of `prefix`. */
export function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return prefix.every((key, index) => key === path[index])
}

/** Returns whether a key is an array index as JavaScript writes one. */
export function isIndex(key: string): boolean {
  return /^(0|[1-9]\d*)$/.test(key)
}
