import type { ConfigNode, KeyPath } from '@varve/tree'
import { addHints } from '../binding/hints.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape } from '../shape/navigate.js'
import type { Choice, Picks } from './choices.js'
import { withPatchApplied } from './collections.js'
import type { Candidates, Conversion, Search } from './conversion.js'
import { addMissingKeys, convert, convertChild } from './convert.js'
import type { Pass } from './pass.js'
import { hasFallback, type Reading, type Site, settingUnder } from './reading.js'
import { readingsOf } from './readings.js'
import { keepUnconverted } from './unconverted.js'

function siteUnder(reading: Reading, key: string, parent: Site): Site {
  const site = { ...parent, ...settingUnder(reading, key, parent), path: [...parent.path, key] }
  return { ...site, isSearched: site.isSearched || site.inUnion || site.takesText || site.isLenient }
}

/** One try of the search. It converts by the readings that `picks` names, and records where there were others. */
export class Trial implements Search {
  readonly conversion: Conversion
  readonly choices: Choice[] = []
  /** Values that the schema would silently replace with a fallback, if they were invalid. */
  readonly guarded: { readonly path: KeyPath; readonly fallback: unknown }[] = []
  readonly #picks: Picks | undefined

  constructor(tree: ConfigNode, pass: Pass, picks?: Picks) {
    this.conversion = { ...pass, tree, issues: [...pass.issues], warnings: [], misfits: [], search: this }
    this.#picks = picks
  }

  undecidedCount(): number {
    return this.choices.length + this.guarded.length
  }

  convert(node: ConfigNode, shape: DetailedShape, site: Site): ConfigNode {
    const readings = readingsOf(node, shape, site)
    if (hasFallback(shape)) this.guarded.push({ path: site.path, fallback: shape.lenient?.fallback })
    if (readings.length === 0) {
      const mayBeAccepted = hasFallback(shape) || shape.takesText || site.isLenient || site.takesText || site.isForeign
      return keepUnconverted(node, shape, site.path, this.conversion, mayBeAccepted)
    }
    if (site.isLenient && readings.every((reading) => !reading.node.entries && reading.node !== node)) {
      readings.push({ node, shape, isGuess: true })
    }

    const union = shape.variants && { inUnion: true, inSoleVariant: readings.length === 1 }
    return this.#choose(
      readings,
      site,
      (reading, chosen) =>
        reading.node.entries ? this.#convertCollection(reading, shape, { ...chosen, ...union }) : reading.node,
      (reading) => reading.isRaw === true,
    )
  }

  convertOneOf(candidates: Candidates, shape: DetailedShape | undefined, site: Site): ConfigNode | undefined {
    return this.#choose(candidates, site, (node, chosen) => node && convert(node, shape, chosen, this.conversion))
  }

  /** Uses the option that is picked for this site. A choice is recorded after those inside it. */
  #choose<T, R>(
    options: readonly T[],
    site: Site,
    use: (option: T, site: Site) => R,
    isRaw?: (option: T) => boolean,
  ): R {
    if (options.length === 1) return use(options[0] as T, site)
    const { path, above = '', inUnion = false } = site
    const id = above + JSON.stringify(path)
    const picked = this.#picks?.get(id) ?? 0
    const option = options[picked] as T
    const result = use(option, { ...site, above: `${id}=${picked}`, isSearched: true })
    const isFiller = options.includes(undefined as T)
    this.choices.push({ id, path, picked, count: options.length, isRaw: isRaw?.(option) ?? false, inUnion, isFiller })
    return result
  }

  #convertCollection(reading: Reading, declared: DetailedShape, site: Site): ConfigNode {
    const { node, shape, fallback } = reading
    const siteOf = (key: string): Site => siteUnder(reading, key, site)
    const result = withPatchApplied(node, shape, fallback, site.path, this.conversion).clone((child, key) =>
      this.#convertChild(child, reading, declared, siteOf(key)),
    )
    if (!site.isForeign) addMissingKeys(result, shape, siteOf, this.conversion)
    return shape === declared ? result : addHints(result, { variant: shape })
  }

  #convertChild(child: ConfigNode, reading: Reading, declared: DetailedShape, site: Site): ConfigNode | undefined {
    const { conversion } = this
    const { node, shape, rivalKeys } = reading
    const key = site.path.at(-1) as string
    const own = childShape(shape, key)
    const takesAnyKey = site.takesText || site.isForeign

    // Keep a key of another variant, unless the schema is sure to refuse it.
    const isOwn = shape === declared || shape.fields?.has(key) || own?.variants || own?.types.length
    const foreign = isOwn ? undefined : declared.flat?.().fields?.get(key)
    const mayBeAccepted =
      takesAnyKey || !shape.strict || conversion.rules.unknownKeys === 'allow' || rivalKeys?.has(key)
    if (foreign && mayBeAccepted) {
      const foreignSite: Site = { ...site, isForeign: true, isSearched: true }
      return convert(child, foreign, foreignSite, conversion)
    }
    return takesAnyKey ? convert(child, own, site, conversion) : convertChild(child, node, shape, site, conversion)
  }
}
