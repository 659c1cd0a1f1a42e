import type { ConfigNode, Issue, KeyPath } from '@varve/tree'
import { addHints } from '../binding/hints.js'
import { collect } from '../kernel/issues.js'
import type { ValueType } from '../kernel/shape.js'
import type { Slot } from '../kernel/slot.js'
import { markedForMessages } from '../secrecy/redact.js'
import type { DetailedShape } from '../shape/detailed.js'
import { childShape, shapeAt } from '../shape/navigate.js'
import type { Choice, Picks } from './choices.js'
import { convertInstance } from './convert-instance.js'
import { declaredDefault, hasDefault, patchList } from './defaults.js'
import type { Pass } from './pass.js'
import { hasFallback, type Reading, type Setting, settingUnder } from './reading.js'
import { isIndexPatch, readingsOf } from './readings.js'
import type { Rules } from './rules.js'
import { conversionFailure, convertedValues, hasDeclaredType, withValue } from './scalars.js'
import { standInsFor } from './sections.js'
import { serviceLinkFailure } from './service-links.js'
import { reportUnknownKey } from './unknown-keys.js'
import { VENDORS } from './vendors.js'

/** The types that Varve converts to, and that a schema's own description lacks. */
const OWN_TYPES: readonly ValueType[] = ['duration', 'bytes', 'date']

function hasOwnType({ types }: DetailedShape): boolean {
  return types.some((type) => OWN_TYPES.includes(type))
}

/** A tree with one reading picked for each value. */
export interface Converted extends Pass {
  /** Undefined if `decode` was asked for a key that is missing. */
  readonly input: ConfigNode | undefined
  readonly choices: readonly Choice[]
  /** Why typed values do not convert. Each counts only if the schema refuses that value too. */
  readonly misfits: readonly { readonly path: KeyPath; readonly issue: Issue }[]
  /** Values in whose place the schema would put a fallback without a word. */
  readonly guarded: readonly { readonly path: KeyPath; readonly fallback: unknown }[]
}

/** Where a value stands. */
interface Site {
  readonly path: KeyPath
  readonly setting: Setting
  /** The choices that were made above it. */
  readonly above: string
  readonly inUnion: boolean
  /** It lies in the one variant that its data can be. */
  readonly inSoleVariant: boolean
  /** It belongs to another variant than the one that was picked, so it is only converted where it can be. */
  readonly isForeign: boolean
}

class Converter implements Converted {
  input: ConfigNode | undefined
  readonly rules: Rules
  readonly slots: readonly Slot[]
  readonly strata: Pass['strata']
  readonly issues: Issue[]
  readonly warnings: Issue[] = []
  readonly choices: Choice[] = []
  readonly misfits: Converted['misfits'][number][] = []
  readonly guarded: Converted['guarded'][number][] = []
  readonly #tree: ConfigNode
  readonly #picks: Picks

  constructor(tree: ConfigNode, { rules, slots, strata, issues }: Pass, picks: Picks) {
    this.#tree = tree
    this.#picks = picks
    this.rules = rules
    this.slots = slots
    this.strata = strata
    this.issues = [...issues]
  }

  convert(node: ConfigNode, shape: DetailedShape | undefined, site: Site): ConfigNode {
    if (!shape) return node
    // Beside a schema, even one that cannot describe itself, a default says nothing about classes.
    if (shape.instance && !site.setting.hasSchema) {
      return convertInstance(node, shape.instance, site.path, this.#tree, this)
    }
    const isSimple = !shape.variants && !shape.condition && !shape.takesText && !shape.lenient
    if (isSimple && shape.types.length === 0) return this.#chooseUntyped(node, site)
    if (isSimple && shape.types.length === 1 && hasDeclaredType(node, shape)) return node
    if (!node.entries || site.above !== '' || site.setting.fallback) return this.#convertAnew(node, shape, site)

    const earlier = this.rules.converted.get(node)
    if (earlier?.shape === shape) return earlier.result
    const before = this.#eventCount()
    const result = this.#convertAnew(node, shape, site)
    if (this.#eventCount() === before && !site.inUnion) this.rules.converted.set(node, { shape, result })
    return result
  }

  #eventCount(): number {
    return this.issues.length + this.warnings.length + this.choices.length + this.misfits.length + this.guarded.length
  }

  /** Uses the option that is picked for this place. A choice is recorded after those inside it. */
  #choose<T, R>(
    options: readonly T[],
    site: Site,
    use: (option: T, site: Site) => R,
    isRaw?: (option: T) => boolean,
  ): R {
    if (options.length === 1) return use(options[0] as T, site)
    const id = site.above + JSON.stringify(site.path)
    const picked = this.#picks.get(id) ?? 0
    const option = options[picked] as T
    const result = use(option, { ...site, above: `${id}=${picked}` })
    this.choices.push({
      id,
      path: site.path,
      picked,
      count: options.length,
      isRaw: isRaw?.(option) ?? false,
      inUnion: site.inUnion,
      isFiller: options.includes(undefined as T),
    })
    return result
  }

  /** What `env` guessed to be a boolean or a list goes back to being text, if the schema will not have the guess. */
  #chooseUntyped(node: ConfigNode, site: Site): ConfigNode {
    const { text, hints, value } = node
    const isGuess =
      site.setting.hasSchema && hints?.variable !== undefined && text !== undefined && typeof value !== 'string'
    return isGuess ? this.#choose([node, node.derive('leaf', text, text).hint(hints)], site, (each) => each) : node
  }

  #convertAnew(node: ConfigNode, shape: DetailedShape, site: Site): ConfigNode {
    const { setting, path } = site
    const readings = readingsOf(node, shape, setting)
    if (hasFallback(shape)) this.guarded.push({ path, fallback: shape.lenient?.fallback })
    if (readings.length === 0) return this.#keep(node, shape, site)
    if (setting.isLenient && readings.every((reading) => !reading.node.entries && reading.node !== node)) {
      readings.push({ node, shape, isGuess: true })
    }

    const isUnion = shape.variants !== undefined
    const inner = {
      ...site,
      inUnion: site.inUnion || isUnion,
      inSoleVariant: isUnion ? readings.length === 1 : site.inSoleVariant,
    }
    return this.#choose(
      readings,
      site,
      (reading, { above }) =>
        reading.node.entries ? this.#convertCollection(reading, shape, { ...inner, above }) : reading.node,
      (reading) => reading.isRaw === true,
    )
  }

  /** Keeps a value that has no reading, and says why, unless the schema may yet accept it. */
  #keep(node: ConfigNode, shape: DetailedShape, { path, setting, isForeign }: Site): ConfigNode {
    const flat: DetailedShape = shape.flat?.() ?? shape
    // It may be of a declared type, and only not one of the values that are listed.
    const [unlisted] = node.entries || node.value === null ? [] : convertedValues(node, flat.types, setting.hasSchema)
    if (unlisted !== undefined) return hasDeclaredType(node, flat) ? node : withValue(node, unlisted)
    const mayBeAccepted = hasFallback(shape) || setting.isLenient || setting.takesText || shape.takesText
    if (node.value === null || isForeign || mayBeAccepted) return node

    const marked = markedForMessages(node, path, this.#tree, this.rules)
    const issue = conversionFailure(marked, flat, path.join(this.rules.delimiter))
    if (!issue) return node
    // A schema is the authority on typed data, but knows nothing of durations and sizes.
    const isTyped = typeof node.value !== 'string' && node.text === undefined
    const isOurs = hasOwnType(flat)
    const isLeftToSchema =
      setting.hasSchema &&
      !this.rules.isUndescribed &&
      (shape.lenient ? typeof node.value !== 'string' : isTyped && !isOurs)
    if (isLeftToSchema) this.misfits.push({ path, issue })
    else this.issues.push(serviceLinkFailure(marked, flat, path.join(this.rules.delimiter)) ?? issue)
    return node
  }

  #convertCollection(reading: Reading, declared: DetailedShape, site: Site): ConfigNode {
    const { shape, fallback } = reading
    let { node } = reading
    if (isIndexPatch(node) && shape.types.includes('array')) {
      const name = site.path.join(this.rules.delimiter)
      node = collect(this.issues, () => patchList(reading.node, fallback, name)) ?? node.derive('array')
    }
    const result = node.clone((child, key) => this.#convertChild(child, key, reading, declared, site))
    if (result.kind === 'map' && !site.isForeign) this.#fill(result, reading, site)
    return shape === declared ? result : addHints(result, { variant: shape })
  }

  #siteUnder(reading: Reading, key: string, site: Site): Site {
    return { ...site, path: [...site.path, key], setting: settingUnder(reading, key, site.setting) }
  }

  #convertChild(
    child: ConfigNode,
    key: string,
    reading: Reading,
    declared: DetailedShape,
    parent: Site,
  ): ConfigNode | undefined {
    const { shape, rivalKeys } = reading
    const site = this.#siteUnder(reading, key, parent)
    const own = childShape(shape, key)
    if (shape.fields?.has(key) && own?.types.length !== 0) return this.convert(child, own, site)

    // Another variant's key is left to the schema, unless that is sure to refuse it.
    const foreign =
      shape === declared || own?.variants || shape.fields?.has(key) ? undefined : declared.flat?.().fields?.get(key)
    const isOpen = !shape.closed || site.setting.takesText || parent.isForeign || this.rules.unknownKeys === 'allow'
    if (foreign && !own?.types.length && (isOpen || !shape.strict || rivalKeys?.has(key))) {
      return this.convert(child, foreign, { ...site, isForeign: true })
    }
    if (isOpen || shape.fields?.has(key) || reading.node.isArray()) return this.convert(child, own, site)
    reportUnknownKey(child, site.path, shape.fields?.keys() ?? [], this)
    return undefined
  }

  /** Adds the keys that a section's default has, and the sections that are there only for their fields' defaults. */
  #fill(section: ConfigNode, reading: Reading, parent: Site): void {
    if (parent.path.length >= this.rules.limits.depth) return
    for (const [key, field] of reading.shape.fields ?? []) {
      if (section.hasChild(key)) continue
      const site = this.#siteUnder(reading, key, parent)
      const filler = this.#choose(
        this.#fillersFor(field, site),
        site,
        (node, chosen) => node && this.convert(node, field, chosen),
      )
      if (filler) section.setChild(key, filler)
    }
  }

  #fillersFor(field: DetailedShape, { setting, inSoleVariant, inUnion }: Site): (ConfigNode | undefined)[] {
    if (setting.fallback) return [setting.fallback]
    const { schema, optionalSections } = this.rules.options
    // Ajv applies no default that stands behind a reference or in a variant, and converts none.
    const isMissed = inUnion ? inSoleVariant : field.hasReferredDefault || hasOwnType(field)
    const isUnapplied = VENDORS.skipDefaults.includes(schema?.['~standard'].vendor ?? '') && isMissed
    if (isUnapplied && field.default !== undefined) return [declaredDefault(field), undefined]
    if (setting.isUnsure && hasDefault(field)) return [undefined]
    return schema ? standInsFor(field, optionalSections !== 'omit') : [undefined]
  }
}

/** Gives the values of the subtree at `start` their declared types, by the readings that `picks` names. */
export function convert(tree: ConfigNode, start: KeyPath, pass: Pass, picks: Picks): Converted {
  const converter = new Converter(tree, pass, picks)
  const setting = { hasSchema: pass.rules.options.schema !== undefined }
  const site = { path: start, setting, above: '', inUnion: false, inSoleVariant: false, isForeign: false }
  const node = tree.get(start)
  converter.input = node && converter.convert(node, shapeAt(pass.rules.exact, start), site)
  return converter
}
