import type { LoadContext, Provider } from '@varve/core'
import { type ConfigNode, fromPlain, type KeyPath, nest } from '@varve/tree'
import { shapeFor } from './declared.js'
import { dashed, derivedFlag } from './flags.js'
import { listedEntry } from './layer.js'

/** The options of `fromCommander` and `fromYargs`. */
export interface AdapterOptions {
  /** The provider's name. @default 'commander' or 'yargs' */
  readonly name?: string
  /** Whether the parser's own defaults are supplied too, and so override lower layers. @default false */
  readonly useDefaults?: boolean
}

/** One option as another parser read it. */
export interface Given {
  readonly name: string
  /** Its aliases, which are tried if the name fits no key. */
  readonly otherNames?: readonly string[]
  readonly value: unknown
  readonly text?: string
  readonly typed: boolean
  readonly source?: string
}

function toEntries(
  { name, otherNames = [], value, text, source }: Given,
  context: LoadContext,
): [KeyPath, ConfigNode][] {
  const declared = [name, ...otherNames].find((each) => shapeFor(each, context.shape)) ?? name
  const types = shapeFor(declared, context.shape)?.types ?? []
  // yargs makes a list of any option that is repeated.
  const isRepeat = Array.isArray(value) && value.length > 0 && types.length > 0 && !types.includes('array')
  const node = fromPlain(isRepeat ? value.at(-1) : value, { name: source ?? dashed(declared) })
  node.text = text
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
