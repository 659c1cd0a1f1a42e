import { ConfigNode, type KeyPath, type Path } from '@varve/tree'
import { bindDeclaredNames } from '../binding/bind-declared-names.js'
import { bindValue } from '../binding/bind-keys.js'
import { addHints, hintsOf } from '../binding/hints.js'
import { now } from '../kernel/eventually.js'
import { throwIfAny } from '../kernel/issues.js'
import type { Shape } from '../kernel/shape.js'
import { mergeLayers, type Snapshot } from '../kernel/snapshot.js'
import { SCHEMA_DEFAULTS } from '../resolve/defaults.js'
import { omitEmptySecrets } from '../resolve/empty-secrets.js'
import { finish } from '../resolve/finish.js'
import type { Pass } from '../resolve/pass.js'
import { freezeValues } from '../resolve/resolve.js'
import { createRules, type Rules } from '../resolve/rules.js'
import { validate, wholeTree } from '../resolve/validate.js'
import { isSecret } from '../secrecy/classify.js'
import { Scrubber } from '../secrecy/exit.js'
import { shapeAt, withShapeAt } from '../shape/navigate.js'
import { shapesOfSchema } from '../shape/schema.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import type { Frozen } from './path-types.js'
import { INSIDE, type Inside } from './view.js'

/** The configuration's rules with another schema at one path. What is secret in the configuration stays so. */
function rulesFor(schema: StandardSchema, path: KeyPath, { tree, rules }: Snapshot<Rules>): Rules {
  const shapes = shapesOfSchema(schema)
  // The subtree stays at its path, so that messages and secret patterns see whole paths.
  const placed = shapes && {
    flat: withShapeAt(undefined, path, shapes.flat),
    exact: withShapeAt(undefined, path, shapes.exact),
  }
  const own = createRules({ ...rules.options, schema, aliases: {} }, placed, new ConfigNode())
  return { ...own, cwd: rules.cwd, secret: (at, value) => own.secret(at, value) || isSecret(tree, at, rules) }
}

/** A copy that has forgotten the variants which the configuration's own schema picked. */
function withoutVariants(node: ConfigNode): ConfigNode {
  const copy = node.clone(withoutVariants)
  return hintsOf(copy)?.variant ? addHints(copy, { variant: undefined }) : copy
}

/** The subtree to decode. If nothing declared it, its layers are merged again, now that their keys and names can bind. */
function subtreeFor(declared: Shape | undefined, path: KeyPath, snapshot: Snapshot<Rules>): ConfigNode | undefined {
  const { tree, rules } = snapshot
  const known = shapeAt(rules.shape, path)
  const isUndeclared = !rules.options.schema && (!known || (known.fields?.size === 0 && known.types.includes('object')))
  if (!declared?.fields || !isUndeclared) return tree.get(path)
  const bindable = withShapeAt(rules.bindable, path, declared)
  const merged = mergeLayers<Rules>(
    { ...snapshot, rules: { ...rules, bindable } },
    { bindNames: bindDeclaredNames, omitUnset: omitEmptySecrets },
    [],
  )
  throwIfAny(merged.issues)
  return finish(merged).get(path)
}

/** Converts and validates one subtree of a configuration, or of a `sub` view, and returns the schema's output. */
export function decode<S extends StandardSchema>(
  config: { readonly values: unknown },
  path: Path,
  schema: S,
): Frozen<NonNullable<S['~standard']['types']>['output']> {
  const [snapshot, keys] = (config as unknown as { [INSIDE]: Inside })[INSIDE](path)
  const rules = rulesFor(schema, keys, snapshot)
  // A missing section is an empty one, so that its fields' defaults apply.
  const declared = shapeAt(rules.shape, keys)
  const found = subtreeFor(declared, keys, snapshot) ?? (declared?.fields && new ConfigNode('map', SCHEMA_DEFAULTS))
  const bound = found && bindValue(withoutVariants(found), keys, rules)

  const pass: Pass = { rules, slots: snapshot.slots, strata: snapshot.strata, issues: [], warnings: [] }
  const input = wholeTree(bound, keys)
  const { tree, issues } = now(validate(input, pass, keys), 'the schema')
  if (issues.length > 0) throwIfAny(new Scrubber().release(issues, [{ ...snapshot, rules, made: [input] }]))
  return freezeValues(tree, rules, undefined, keys) as never
}
