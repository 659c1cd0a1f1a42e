import { addToGroup } from '@varve/shared'
import { type ConfigNode, createIssue, formatOrigin, type Issue, type KeyPath } from '@varve/tree'
import { whyMissing } from '../binding/notes.js'
import { isEntry, setsDeclaredKey } from '../binding/rivals.js'
import { fold } from '../binding/spelling.js'
import { isWithinOneSlip } from '../binding/suggest.js'
import type { Slot } from '../kernel/slot.js'
import { namesOf, shapeAt } from '../shape/navigate.js'
import type { Pass } from './pass.js'

type Sources = Pick<Pass, 'rules' | 'slots' | 'strata'>

function oneOf(ways: readonly string[]): string {
  if (ways.length <= 2) return ways.join(' or ')
  return `${ways.slice(0, -1).join(', ')}, or ${ways.at(-1)}`
}

/** Names each variable once, with all its places: `A` and `A in .env` become `A in the environment or in .env`. */
function withPlacesJoined(ways: readonly string[]): string[] {
  const places = new Map<string, string[]>()
  for (const way of new Set(ways)) {
    const [, variable = way, place = ''] = /^([A-Z\d_]+) in (.+)/.exec(way) ?? []
    addToGroup(places, variable, place)
  }
  return [...places].map(([name, all]) =>
    all.some(Boolean) ? `${name} ${oneOf(all.map((place) => `in ${place || 'the environment'}`))}` : name,
  )
}

/** The variable for a key, if a provider found it empty. */
function emptyVariable(names: KeyPath, { provider, usage }: Slot): string | undefined {
  const way = fold(provider.spell?.(names) ?? '')
  return [...(usage?.asked ?? [])].find(([name, text]) => text === '' && fold(name) === way)?.[0]
}

function whyEmpty(variable: string, path: KeyPath, rules: Pass['rules']): string {
  const types = shapeAt(rules.shape, path)?.types ?? []
  const takesEmpty = (types.length === 0 || types.includes('string')) && !(rules.strict && rules.secret(path))
  return `${variable} is empty, which counts as unset${takesEmpty ? ' unless env has allowEmpty: true' : ''}`
}

/** Points at a `.env` entry that looks like a typo of a key. Under `strict`, nothing else reports an undeclared entry. */
function likelyTypo(names: KeyPath, given: readonly ConfigNode[], { rules, strata }: Sources): string | undefined {
  const isTypo = (node: ConfigNode): boolean =>
    isEntry(node) &&
    node.hints?.unprefixed === true &&
    isWithinOneSlip(node.hints.variable as string, names.join('')) &&
    !strata.some(({ whole }) => setsDeclaredKey(node, whole, rules.shape))
  const entry = rules.strict ? given.findLast(isTypo) : undefined
  return entry && `${entry.hints?.variable} (${formatOrigin(entry.origin)}) may be a misspelling of it`
}

/** Says every way to supply a missing key, highest layer first, and why it is needed if that is known. */
export function missing(path: KeyPath, pass: Sources, reason?: string): Issue {
  const { rules, slots, strata } = pass
  const names = namesOf(path, rules.shape)
  const groups = slots.flatMap(({ layers }) => layers.flatMap((layer) => layer.names))
  const given = groups.flatMap(([, group]) => group.children())
  const empty = slots.map((slot) => emptyVariable(names, slot)).findLast(Boolean)
  // A name that is set already has been bound to another key, and setting it again would not help.
  const ways = slots
    .flatMap(({ provider }) => provider.spell?.(names) ?? [])
    .filter((way) => !given.some(({ source }) => source === way))
  const cause = whyMissing(path, strata) ?? (empty ? whyEmpty(empty, path, rules) : likelyTypo(names, given, pass))
  const advice = ways.length > 0 ? `set ${oneOf(withPlacesJoined(ways.reverse()))}` : undefined
  const message = ['missing', reason, cause, advice].filter(Boolean).join('; ')
  return createIssue('missing', message, path.join(rules.delimiter))
}
