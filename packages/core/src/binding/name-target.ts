import { ConfigError, type ConfigNode, createIssue, fail, formatOrigin, isIndex, type KeyPath } from '@varve/tree'
import type { KernelRules, Naming, Note } from '../kernel/layer.js'
import { matchNameOf, type NameMatch } from './match-name.js'
import { FITS, type Fit, fitOf, isSpelledLike, isSystemVariable, isWrittenAsVariable } from './name-fit.js'
import { ambiguousKey } from './spelling.js'

/** One variable or flag of a layer. */
export interface Name extends Naming {
  /** Its segments. */
  readonly written: KeyPath
  readonly node: ConfigNode
}

/** The key that a name sets. */
export interface Target {
  readonly path: KeyPath
  readonly known: boolean
  readonly fit: Fit
}

function matchOf(
  { written, node, otherNames = [] }: Name,
  below: ConfigNode | undefined,
  rules: KernelRules,
): NameMatch {
  const isMap = node.kind === 'map' || node.text?.startsWith('{') === true
  const match = (name: KeyPath): NameMatch => matchNameOf(isMap, name, rules.bindable, below)
  // A name that reaches an item of a list fits, even if it adds a key to that item.
  const fits = (name: KeyPath): boolean =>
    match(name).known || (name.some(isIndex) && match(name.slice(0, name.findIndex(isIndex) + 1)).known)
  const chosen = otherNames.length > 0 ? [written, ...otherNames].find(fits) : undefined
  return match(chosen ?? written)
}

/** The targets that fit best. In a tie, a key in capitals wins if the name differs from it only in case. */
function best(targets: readonly Target[], written: KeyPath): readonly Target[] {
  const fit = FITS.find((each) => targets.some((target) => target.fit === each))
  const fitting = targets.filter((target) => target.fit === fit)
  const own = fitting.filter(({ path }) => isWrittenAsVariable(path.at(-1) ?? '') && isSpelledLike(written, path))
  return own.length > 0 ? own : fitting
}

/** What to say of a name that may be another program's: that it was read or, under `strict`, that it was not. */
export function doubtAbout(node: ConfigNode, path: KeyPath, { strict, delimiter }: KernelRules): Note {
  const variable = node.hints?.variable
  const key = path.join(delimiter)
  const why = isSystemVariable(node, path) ? 'is set by the system' : 'has other words than this key'
  const remedy = `env({ bind: { '${key}': '${variable}' } })`
  if (!strict) {
    const reason = `read from ${variable}, which ${why}; confirm it with ${remedy}, or pass strict: true to ignore it`
    return { path, taken: node, warning: createIssue('doubtful_variable', reason, key, node.origin) }
  }
  const reason = `${variable} is not read, because it ${why}; read it with ${remedy}`
  // An entry in a file was written for this program, unlike most real variables.
  if (!node.range) return { path, whyMissing: reason }
  const warning = createIssue('variable_ignored', reason, key, node.origin)
  return { path, warning, whyMissing: `${reason} (${formatOrigin(node.origin)})` }
}

/** Finds the key for a name, or gives undefined if `strict` does not read the name. */
export function targetOf(
  name: Name,
  below: ConfigNode | undefined,
  rules: KernelRules,
  notes: Note[],
): Target | undefined {
  const { written, node, ifUnknown } = name
  const { paths, known } = matchOf(name, below, rules)
  if (!known) {
    if (ifUnknown) fail('unknown_flag', ifUnknown, '', node.origin)
    return { path: paths[0] as KeyPath, known, fit: 'usual' }
  }
  const candidates = paths.map((path) => ({ path, known, fit: fitOf(node, written, path, rules.bindable) }))
  const targets = best(candidates, written)
  const target = targets[0] as Target
  if (target.fit === 'foreign') return rules.strict ? undefined : { path: written, known: false, fit: 'usual' }
  if (target.fit === 'doubtful' && rules.strict) {
    notes.push(doubtAbout(node, target.path, rules))
    return undefined
  }
  if (targets.length === 1) return target
  const keys = targets.map(({ path }) => path.join(rules.delimiter))
  throw new ConfigError([ambiguousKey(keys, node)])
}
