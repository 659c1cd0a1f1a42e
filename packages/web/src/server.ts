import { type ConfigOptions, type DescribedKey, describeKeys, readConfigSync, type Shape } from '@varve/core'
import { BUILT, DEPLOYED, type PublicData, PublicPaths, scriptFor, selectPublic, valueAt } from '@varve/project'
import { ConfigError, createIssue, fail, isPlainObject, type KeyPath } from '@varve/tree'
import type { Defined } from './public-values.js'

const INSPECT = Symbol.for('nodejs.util.inspect.custom')

function logged(value: unknown): unknown {
  return (value as { [INSPECT]?: () => unknown } | undefined)?.[INSPECT]?.() ?? value
}

/** Loaded values have no `isSecret`, so this asks their logging hook whether it redacts a path. */
function isHiddenInLogs(values: unknown, path: KeyPath): boolean {
  const shown = path.reduce((parent, key) => valueAt(logged(parent), [key]), values)
  return !Object.is(shown, valueAt(values, path))
}

/** The keys that every load gives a value. A schema's default does not count inside an optional section. */
function alwaysSet(declared: readonly DescribedKey[], { schema }: ConfigOptions): DescribedKey[] {
  const isThere = (section: Shape): boolean => section.required === true || section.default !== undefined
  return declared.filter(
    (key) => key.required || (key.default !== undefined && (!schema || key.sections.every(isThere))),
  )
}

/** Refuses values that lack public keys, since the page would silently lack them too. */
function refuseMissing(values: PublicData, expected: readonly DescribedKey[], paths: PublicPaths): void {
  const reason = 'this public key is missing; give publicScript all the values of the definition'
  const issues = expected
    .filter(({ path }) => paths.covers(path) && valueAt(values, path) === undefined)
    .map(({ path }) => createIssue('missing', reason, path.join(paths.delimiter)))
  if (issues.length > 0) throw new ConfigError(issues)
}

function publicPart(definition: Defined, values: PublicData): PublicData {
  const options: ConfigOptions = definition.options()
  const { secrets = [], notSecret, delimiter = '.' } = options
  const declared = describeKeys(options)
  // Load hand-made values once, so that the rules for secrets apply to them.
  const judged =
    INSPECT in values
      ? values
      : readConfigSync({
          secrets: [...secrets, ...declared.flatMap(({ path, shape }) => (shape.secret ? path.join(delimiter) : []))],
          notSecret,
          delimiter,
          providers: [{ name: 'values', load: () => values }],
        })
  const isSecret = (path: KeyPath): boolean => isHiddenInLogs(values, path) || isHiddenInLogs(judged, path)
  const paths = new PublicPaths(definition.public, delimiter)
  const chosen = selectPublic({ values, declared, isSecret }, paths)
  // A schema's transform may have renamed keys, so the values of a load are trusted if they have anything public.
  const isTrusted = INSPECT in values && Object.keys(chosen).length > 0
  if (!isTrusted) refuseMissing(values, alwaysSet(declared, options), paths)
  return chosen
}

const shared = globalThis as { [DEPLOYED]?: unknown; [BUILT]?: unknown }

/** Makes `publicValues` give the same here as on the page. */
function deploy(values: PublicData): void {
  const json = JSON.stringify(values)
  if (shared[BUILT] && JSON.stringify(shared[BUILT]) !== json) {
    console.warn(
      'publicValues gave the values of the build before publicScript was called; call that as the server starts',
    )
  }
  delete shared[BUILT]
  shared[DEPLOYED] = JSON.parse(json, (_, value) => Object.freeze(value))
}

/** A page asks for the script at each request, and a configuration's values never change. */
const known = new WeakMap<object, { readonly definition: Defined; readonly chosen: PublicData }>()

/**
 * Returns a script that gives a page the public part of `values`, safe inside a `<script>` element. From then on,
 * `publicValues` gives the same on this server.
 */
export function publicScript(definition: Defined, values: object): string {
  if (!Array.isArray(definition?.public)) fail('invalid_option', 'publicScript expected what defineConfig gives')
  if (!isPlainObject(values)) fail('invalid_option', 'publicScript expected the values, such as config.values')
  const earlier = known.get(values)
  const chosen = earlier?.definition === definition ? earlier.chosen : publicPart(definition, values)
  if (INSPECT in values && Object.isFrozen(values)) known.set(values, { definition, chosen })
  deploy(chosen)
  return scriptFor(chosen)
}
