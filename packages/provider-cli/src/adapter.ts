import type { LoadContext, Provider } from '@varve/core'
import { type ConfigNode, fromPlain, type KeyPath, nest } from '@varve/tree'
import { shapeFor } from './declared.js'
import { dashed, derivedFlag } from './flags.js'
import { listedEntry } from './layer.js'

/** The options of an adapter. */
export interface AdapterOptions {
  readonly name?: string
  /** The parser's own defaults count as typed. @default false */
  readonly useDefaults?: boolean
}

/** One option as another parser read it. */
export interface Given {
  readonly name: string
  /** Its aliases, which are tried if the name fits no key. */
  readonly otherNames?: readonly string[]
  readonly value: unknown
  readonly typed: boolean
  readonly source?: string
}

function toEntries({ name, otherNames = [], value, source }: Given, context: LoadContext): [KeyPath, ConfigNode][] {
  const declared = [name, ...otherNames].find((each) => shapeFor(each, context.shape)) ?? name
  const node = fromPlain(value, { name: source ?? dashed(declared) })
  return listedEntry({ name: declared }, node.hint({ otherNames: otherNames.map((each) => each.split('.')) }), context)
}

/** A provider of what `read` gives, without the parser's defaults unless they are asked for. */
export function adapter(kind: string, { name, useDefaults }: AdapterOptions, read: () => Given[]): Provider {
  return {
    name: name ?? kind,
    unnamed: !name,
    load(context) {
      const counted = read().filter(({ value, typed }) => value !== undefined && (typed || useDefaults))
      return nest(
        counted.flatMap((given) => toEntries(given, context)),
        {},
        context.limits,
      )
    },
    spell: derivedFlag,
  }
}
