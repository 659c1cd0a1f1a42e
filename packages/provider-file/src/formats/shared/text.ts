/** Block comments that follow on one line. */
export const BLOCK_COMMENTS: RegExp = /(?:[ \t]*\/\*(?:(?!\*\/).)*\*\/)*/y

export function lineStart(text: string, at: number): number {
  return at ? text.lastIndexOf('\n', at - 1) + 1 : 0
}

/** The offset of the line feed that ends the line, or of the end of the text. */
export function lineEnd(text: string, at: number): number {
  const end = text.indexOf('\n', at)
  return end < 0 ? text.length : end
}

/** The white space that the line at an offset starts with. */
export function indentAt(text: string, at: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, at), at + 1))?.[0] ?? ''
}

/** Returns whether only white space stands before an offset on its line. */
export function startsLine(text: string, at: number): boolean {
  return !text.slice(lineStart(text, at), at).trim()
}

export function indented(lines: string, indent: string): string {
  return lines.replace(/(^|\n)(?=[^\n])/g, `$1${indent}`)
}

/** Runs a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/** The offset just past what a sticky pattern matches at `at`, or `at` itself. */
export function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return pattern.test(text) ? pattern.lastIndex : at
}

/**
 * A pattern that is compiled at its first use. As a literal, one with `\p{…}` was measured to add up to a millisecond
 * to every start that imports it.
 */
export function unicodePattern(source: string, flags = ''): () => RegExp {
  let pattern: RegExp | undefined
  return () => {
    pattern ??= new RegExp(source, `u${flags}`)
    return pattern
  }
}
