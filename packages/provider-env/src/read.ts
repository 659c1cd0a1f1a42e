import { type LoadContext, matchName, variableName, variablesIn } from '@varve/core'
import { type ConfigNode, createIssue, type KeyPath, type Limits, nest, stack } from '@varve/tree'
import { boundEntries } from './bound.js'
import { inferType } from './infer.js'
import { candidateEntries } from './known.js'
import { type IsTaken, namedEntries } from './named.js'
import type { Options } from './options.js'
import { type Entry, type Reader, rankOf } from './reader.js'

/** A path without its case and punctuation. */
function letters(path: KeyPath): string {
  return variableName(path).replaceAll('_', '')
}

/** Makes the test for variables to skip: those in `bind` or `entries`, and other names for a key that `entries` set. */
function takenBy(entries: readonly Entry[], { options, context }: Reader): IsTaken {
  const names = new Set([
    ...Object.values(options.bind ?? {}).flat(),
    ...entries.map(([, { hints }]) => hints?.variable),
  ])
  const supplied = new Map(
    entries.flatMap(([path, value]) => (rankOf(value) > 0 ? [[letters(path), path.join()]] : [])),
  )
  return (name, path) => {
    if (names.has(name)) return true
    const key = supplied.size > 0 ? supplied.get(letters(path)) : undefined
    if (key === undefined) return false
    // `PGHOST` and `PG_HOST` may each be a key.
    const { paths } = matchName(path, context.shape)
    return paths.length < 2 || !paths.some((each) => each.join() !== key && name.endsWith(each.at(-1) as string))
  }
}

/** Of names that differ only in case, all but the last get a key of their own, and binding chooses among them. */
function layerOf(entries: readonly Entry[], limits: Limits): ConfigNode {
  const last = new Map(entries.map(([path, value]) => [path.join(), value]))
  const apart = entries.map(([path, value]): Entry => {
    if (last.get(path.join()) === value || !value.hints?.loose) return [path, value]
    return [[`${value.hints.variable}=`], value.hint({ name: path })]
  })
  return nest(apart, {}, limits)
}

/** A layer for the entries of each `.env` file and one for those in `bind`, under or over one for the real variables. */
function layersFor(bound: readonly Entry[], named: readonly Entry[], limits: Limits): ConfigNode {
  const groups = new Map<string, Entry[]>()
  const add = (entry: Entry, place: string | undefined): void => {
    const rank = rankOf(entry[1])
    const id = entry[1].hints?.relayed ? `${rank}${place}` : `${rank}`
    if (!groups.get(id)?.push(entry)) groups.set(id, [entry])
  }
  for (const entry of bound) if (!entry[1].hints?.relayed) add(entry, '')
  for (const entry of named) add(entry, entry[1].source)
  for (const entry of bound) if (entry[1].hints?.relayed) add(entry, '')
  const rankOfGroup = ([first]: readonly Entry[]): number => rankOf((first as Entry)[1])
  const ordered = [...groups.values()].sort((a, b) => rankOfGroup(a) - rankOfGroup(b))
  return stack(ordered.map((entries) => layerOf(entries, limits)))
}

function inferTypes(entries: readonly Entry[], { shape, delimiter }: LoadContext): void {
  for (const [, value] of entries) {
    const first = value.hints?.whenBound
    value.hint({
      loose: true,
      whenBound(node, target) {
        const kept = first ? first(node, target) : node
        return kept && inferType(kept, target, shape, delimiter)
      },
    })
  }
}

/** The variables that the options and the declarations ask for, as a tree. */
export function readVariables(options: Options, context: LoadContext): ConfigNode {
  if (!options.env && !globalThis.process?.env) {
    const reason = 'there is no process.env here, so no variable is read; pass the variables as in env({ env })'
    context.warn(createIssue('no_environment', reason))
  }
  const reader: Reader = { options, context, variables: variablesIn(context, { env: options.env, entries: 'all' }) }
  const bound = boundEntries(reader)
  const named = options.read === 'bound' ? [] : namedEntries(reader, takenBy(bound, reader))
  const taken = [...bound, ...named]
  if (options.infer) inferTypes(taken, context)
  const candidates = options.read === 'known' && !options.prefix ? candidateEntries(reader, takenBy(taken, reader)) : []
  return layersFor(bound, [...named, ...candidates], context.limits)
}
