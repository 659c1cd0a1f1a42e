import type { ConfigNode } from '@varve/tree'
import { asText } from './compare.js'

/** For each new item, the index of the old item that it is, or undefined if it is added. */
export type Matches = (number | undefined)[]

/** A text that is the same for two nodes just when they hold the same data. */
function signature(node: ConfigNode, textual: boolean): string {
  if (!node.entries) {
    return textual || typeof node.value === 'string' ? JSON.stringify(asText(node)) : String(node.value)
  }
  const parts = fields(node, textual)
  return node.isArray() ? `[${parts.join()}]` : `{${parts.sort().join()}}`
}

function fields(node: ConfigNode, textual: boolean): string[] {
  return [...(node.entries ?? [])].map(
    ([key, child]) => (node.isArray() ? '' : JSON.stringify(key)) + signature(child, textual),
  )
}

/** Matches equal items. Of several that are equal, each takes the one that has the same neighbours. */
function matchEqual(old: readonly string[], next: readonly string[]): Matches {
  const matches: Matches = next.map(() => undefined)
  const shorter = Math.min(old.length, next.length)
  let head = 0
  for (; head < shorter && old[head] === next[head]; head++) matches[head] = head
  let tail = 0
  for (; head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail); tail++) {
    matches[next.length - 1 - tail] = old.length - 1 - tail
  }

  const free = new Map<string, Set<number>>()
  for (let index = head; index < old.length - tail; index++) {
    const text = old[index] as string
    free.set(text, (free.get(text) ?? new Set<number>()).add(index))
  }
  for (let index = head; index < next.length - tail; index++) {
    const candidates = free.get(next[index] as string)
    const following = (matches[index - 1] ?? -1) + 1
    const match = candidates?.has(following) ? following : candidates?.values().next().value
    if (match !== undefined) candidates?.delete(match)
    matches[index] = match
  }
  return matches
}

/** Matches changed maps and lists by the fields that only one old item has, such as its name. */
function matchByFields(old: readonly string[][], next: readonly string[][], matches: Matches): void {
  const owners = new Map<string, number | undefined>()
  for (const [index, own] of old.entries()) {
    for (const field of new Set(own)) owners.set(field, owners.has(field) ? undefined : index)
  }
  const pairs: { from: number; to: number; shared: number }[] = []
  for (const [to, own] of next.entries()) {
    const counts = new Map<number, number>()
    for (const field of own) {
      const from = owners.get(field)
      if (from !== undefined) counts.set(from, (counts.get(from) ?? 0) + 1)
    }
    for (const [from, shared] of counts) pairs.push({ from, to, shared })
  }
  const taken = new Set(matches)
  for (const { from, to } of pairs.sort((a, b) => b.shared - a.shared)) {
    if (taken.has(from) || matches[to] !== undefined) continue
    matches[to] = from
    taken.add(from)
  }
}

/** Takes new items for changes of the old ones whose place they have. If there are fewer, no one can tell of which. */
function matchByPlace(size: number, matches: Matches): void {
  const taken = new Set(matches)
  for (let start = 0; start < matches.length; start++) {
    if (matches[start] !== undefined) continue
    let end = start
    while (end < matches.length && matches[end] === undefined) end++
    const first = (matches[start - 1] ?? -1) + 1
    let count = 0
    while (first + count < size && !taken.has(first + count)) count++
    for (let step = 0; count <= end - start && step < count; step++) matches[start + step] = first + step
    start = end
  }
}

/** Finds the old item that each item of a new list is, so that it can keep its text and its comments. */
export function matchItems(old: readonly ConfigNode[], next: readonly ConfigNode[], textual = false): Matches {
  const signatureOf = (node: ConfigNode): string => signature(node, textual)
  const fieldsOf = (node: ConfigNode): string[] => fields(node, textual)
  const matches = matchEqual(old.map(signatureOf), next.map(signatureOf))
  matchByFields(old.map(fieldsOf), next.map(fieldsOf), matches)
  matchByPlace(old.length, matches)
  return matches
}
