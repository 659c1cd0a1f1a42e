import type { Explanation } from '@varve/core'
import { formatOrigin, printable, REDACTED } from '@varve/tree'

export function show(value: unknown, max = 38): string {
  return printable(value === REDACTED ? REDACTED : (JSON.stringify(value) ?? 'unset'), max)
}

/** Each value with its origin, and under it the values that it shadows. */
export function table(explanations: readonly Explanation[]): string {
  const rows = explanations.flatMap(({ path, value, origin, shadowed }) => [
    [printable(path), show(value), origin ? printable(formatOrigin(origin), 200) : ''],
    ...shadowed.map((under) => ['', `  over ${show(under.value, 31)}`, printable(formatOrigin(under.origin), 200)]),
  ])
  rows.unshift(['KEY', 'VALUE', 'FROM'])
  const widths = [0, 1].map((column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)))
  return rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')).join('\n')
}
