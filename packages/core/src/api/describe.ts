import { equal, fromPlain, type KeyPath, toPlain } from '@varve/tree'
import { firstInputs } from '../editing/apply.js'
import { redact } from '../secrecy/redact.js'
import type { Shape } from '../shape/shape.js'
import type { Declarations } from './options.js'

/** A declared key that holds a value rather than further keys. */
export interface DeclaredKey {
  readonly path: KeyPath
  /** The path as sources spell it. */
  readonly names: KeyPath
  readonly shape: Shape
  /** The sections that it lies in, outermost first. */
  readonly sections: readonly Shape[]
  /** It has no default, and neither it nor a section above it is optional. */
  readonly required: boolean
}

/** A declared key, as help and docs may print it. */
export interface DescribedKey extends DeclaredKey {
  /** The type in a word or two, such as `port` or `list of string`. */
  readonly type: string
  /** It is a secret, or its default holds one. */
  readonly secret: boolean
  /** Undefined if there is none, or it is secret. */
  readonly default: unknown
}

/** Lists a shape's keys in order. A recursive section is one key where it repeats. */
export function declaredKeys(shape: Shape): DeclaredKey[] {
  const visit = (section: Shape, parent: Omit<DeclaredKey, 'shape'>): DeclaredKey[] =>
    [...(section.fields ?? [])].flatMap(([key, field]) => {
      const here = {
        path: [...parent.path, key],
        names: [...parent.names, field.name ?? key],
        sections: parent.sections,
        required: parent.required && !!field.required && field.default === undefined,
      }
      return field.fields?.size && field !== shape && !parent.sections.includes(field)
        ? visit(field, { ...here, sections: [...parent.sections, field] })
        : [{ ...here, shape: field }]
    })
  return visit(shape, { path: [], names: [], sections: [], required: true })
}

function typeName({ types, choices, expected, items }: Shape, nested?: boolean): string {
  if (choices && types.length < 2) return choices.join(' | ')
  const inner = items?.types.length && !nested ? ` of ${typeName(items, true)}` : ''
  const names = types.map((type) => (type === 'array' ? `list${inner}` : type === 'object' ? `map${inner}` : type))
  return /^an? (port|URL|path)\b/.exec(expected ?? '')?.[1] ?? (names.join(' | ') || 'any')
}

/** Describes every key that a schema or defaults declare, for help and generated docs. */
export function describeKeys({ schema, defaults, secrets, delimiter }: Declarations): DescribedKey[] {
  const { rules, defaults: layer } = firstInputs({ schema, defaults, secrets, delimiter })
  return declaredKeys(rules.shape).map((key) => {
    const { path, sections, shape } = key
    const given = [...sections, shape].map((each, depth) => fromPlain(each.default).get(path.slice(depth + 1)))
    const node = [layer.tree.get(path), ...given].find((each) => each?.entries || each?.value !== undefined)
    const secret = rules.secret(path) || (!!node && !equal(node, fromPlain(redact(node, path, layer.tree, rules))))
    return {
      ...key,
      required: key.required && !node,
      type: typeName(shape),
      secret,
      default: node && !secret ? toPlain(node) : undefined,
    }
  })
}
