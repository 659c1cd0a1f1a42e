import { type ConfigNode, fromPlain, type Issue, type Path } from '@varve/tree'
import { bindKeys } from '../binding/bind-keys.js'
import { now, throwIfAny } from '../kernel/eventually.js'
import { convert } from '../resolve/convert.js'
import { freeze } from '../resolve/freeze.js'
import { createRules, type Rules } from '../resolve/rules.js'
import { validate } from '../resolve/validate.js'
import { isSecret } from '../secrecy/redact.js'
import { shapeOfSchema } from '../shape/json-schema.js'
import type { Shape } from '../shape/shape.js'
import type { StandardSchema } from '../shape/standard-schema.js'
import type { Frozen } from './path-types.js'
import { INSIDE, type View } from './view.js'

/** Binds, converts and validates one subtree of a configuration, or of a `sub`, as the schema's type. */
export function decode<S extends StandardSchema>(
  config: { readonly values: unknown },
  path: Path,
  schema: S,
): Frozen<NonNullable<S['~standard']['types']>['output']> {
  const [snapshot, keys] = (config as View)[INSIDE](path)
  // The subtree stays at its path, so that messages and secret patterns see whole paths.
  const declared = shapeOfSchema(schema) ?? { types: [] }
  const shape = keys.reduceRight<Shape>(
    (inner, key) => ({ types: ['object'], fields: new Map([[key, inner]]) }),
    declared,
  )
  const own = createRules({ ...snapshot.rules.options, schema, aliases: {} }, shape)
  const rules: Rules = { ...own, secret: (at) => own.secret(at) || isSecret(snapshot.tree, at, snapshot.rules) }
  const under = (node: ConfigNode): ConfigNode => (keys.length ? node.derive('map').set(keys, node) : node)
  // A missing section is an empty one, so that its fields' defaults apply.
  const found = snapshot.tree.get(keys) ?? (declared.fields && fromPlain({}))
  const issues: Issue[] = []
  const bound = found && under(bindKeys(found, undefined, rules, keys).tree)
  const tree = bound ? under(convert(bound, rules, issues, [], keys)) : fromPlain({})
  const result = now(validate(tree, snapshot.slots, rules, issues, [], keys), 'the schema')
  throwIfAny(issues)
  return freeze(result, rules, undefined, undefined, keys) as never
}
