/** Returns whether two names differ by one swap of neighbours, or by one letter more, less or changed. A digit is no slip. */
export function isOneSlipApart(a: string, b: string): boolean {
  if (a === b || Math.abs(a.length - b.length) > 1) return false
  let start = 0
  while (a[start] === b[start]) start++
  let tail = 0
  while (tail < Math.min(a.length, b.length) - start && a.at(-1 - tail) === b.at(-1 - tail)) tail++
  const [one, other] = [a.slice(start, a.length - tail), b.slice(start, b.length - tail)]
  if (/\d/.test(one + other)) return false
  return (one.length <= 1 && other.length <= 1) || (one.length === 2 && other === `${one[1]}${one[0]}`)
}
