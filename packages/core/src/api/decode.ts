import { ConfigNode, type Path } from '@varve/tree'
import { bindValue } from '../binding/bind-keys.js'
import { now } from '../kernel/eventually.js'
import { throwIfAny } from '../kernel/issues.js'
import type { Shape } from '../kernel/shape.js'
import type { Snapshot } from '../kernel/snapshot.js'
import { convert } from '../resolve/convert.js'
import type { Pass } from '../resolve/pass.js'
import { freezeValues } from '../resolve/resolve.js'
import { createRules, type Rules } from '../resolve/rules.js'
import { validate } from '../resolve/validate.js'
import { isSecret } from '../secrecy/classify.js'
import { withShapeAt } from '../shape/navigate.js'
import { shapeOfSchema } from '../shape/schema.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import type { Frozen } from './path-types.js'
import { INSIDE, type Inside } from './view.js'

/** The configuration's rules with another schema. What is secret in the configuration stays so. */
function rulesFor(schema: StandardSchema, shape: Shape, { tree, rules }: Snapshot<Rules>): Rules {
  const own = createRules({ ...rules.options, schema, aliases: {} }, shape)
  return { ...own, secret: (path) => own.secret(path) || isSecret(tree, path, rules) }
}

/** Binds, converts and validates one subtree of a configuration, or of a `sub`, as the schema's type. */
export function decode<S extends StandardSchema>(
  config: { readonly values: unknown },
  path: Path,
  schema: S,
): Frozen<NonNullable<S['~standard']['types']>['output']> {
  const [snapshot, keys] = (config as unknown as { [INSIDE]: Inside })[INSIDE](path)
  const declared = shapeOfSchema(schema) ?? { types: [] }
  const rules = rulesFor(schema, withShapeAt(undefined, keys, declared), snapshot)
  const pass: Pass = { rules, slots: snapshot.slots, issues: [], warnings: [] }
  // The subtree stays at its path, so that messages and secret patterns see whole paths.
  const atItsPath = (node: ConfigNode): ConfigNode => (keys.length > 0 ? node.derive('map').set(keys, node) : node)

  // A missing section is an empty one, so that its fields' defaults apply.
  const found = snapshot.tree.get(keys) ?? (declared.fields && new ConfigNode())
  const converted = found && convert(atItsPath(bindValue(found.clone(), keys, rules)), pass, keys)
  const result = now(validate(converted ? atItsPath(converted) : new ConfigNode(), pass, keys), 'the schema')
  throwIfAny(pass.issues)
  return freezeValues(result, rules, undefined, keys) as never
}
