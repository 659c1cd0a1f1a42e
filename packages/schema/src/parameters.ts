import { type SchemaContext, type SchemaIssue, type StandardSchema, splitWords } from '@varve/core'
import { type ConfigNode, createIssue, fail, fromPlain, type KeyPath } from '@varve/tree'
import { type Declaration, jsonOf, readValue } from './param.js'

interface Typed<T = unknown, Optional extends boolean = boolean> {
  readonly types?: { readonly value: T; readonly optional: Optional }
  sensitive(): unknown
}

/** Parameters by key. A nested object is a section. */
export interface Section {
  readonly [key: string]: Typed | Section
}

type ValueOf<P> = P extends Typed<infer T> ? T : Values<P>
type OptionalKeys<S> = { [K in keyof S]: S[K] extends Typed<unknown, true> ? K : never }[keyof S]
type Flatten<T> = { [K in keyof T]: T[K] } & {}

/** The values that a section declares. */
export type Values<S> = Flatten<
  { -readonly [K in Exclude<keyof S, OptionalKeys<S>>]: ValueOf<S[K]> } & {
    -readonly [K in OptionalKeys<S>]?: ValueOf<S[K]>
  }
>

function declarationOf(field: Typed | Section): Declaration | undefined {
  const { declaration } = field as { declaration?: Partial<Declaration> }
  return typeof declaration?.read === 'function' ? (declaration as Declaration) : undefined
}

function describe(section: Section): Record<string, unknown> {
  const required: string[] = []
  const properties = Object.entries(section).map(([key, field]) => {
    if (key === '__proto__') fail('forbidden_key', 'this key is not allowed', key)
    if (typeof field !== 'object' || !field) fail('invalid_schema', 'expected a parameter or a section', key)
    const declaration = declarationOf(field)
    if (!declaration || (!declaration.optional && declaration.default === undefined)) required.push(key)
    if (!declaration) return [key, describe(field as Section)]
    const name =
      declaration.name &&
      splitWords(declaration.name)
        .join('_')
        .replace(/_(.)/g, (_, letter) => letter.toUpperCase())
    const differs = name && name.toLowerCase() !== splitWords(key).join('')
    return [key, { ...jsonOf(declaration), ...(differs && { 'x-name': name }) }]
  })
  return { type: 'object', properties: Object.fromEntries(properties), required, additionalProperties: false }
}

function readSection(
  section: Section,
  map: ConfigNode | undefined,
  at: KeyPath,
  issues: SchemaIssue[],
  context?: SchemaContext,
): object {
  const values: Record<string, unknown> = {}
  if (map && map.kind !== 'map') {
    issues.push({ message: 'expected a map', path: at })
    return values
  }
  for (const [key, field] of Object.entries(section)) {
    const path = [...at, key]
    const declaration = declarationOf(field)
    let node = map?.child(key)
    if (!declaration) {
      values[key] = readSection(field as Section, node, path, issues, context)
      continue
    }
    const { deprecated, optional, quiet } = declaration
    const warn = (code: string, reason: string): void =>
      context?.warn(createIssue(code, reason, path.join(context.delimiter), node?.origin))
    if (optional && node?.value === null) continue
    if (node && deprecated !== undefined) warn('deprecated', `this key is deprecated${deprecated && `; ${deprecated}`}`)
    const defaulted = !node && declaration.default !== undefined
    if (defaulted && !quiet && deprecated === undefined) warn('default_used', 'not set, so its default is used')
    if (defaulted) node = fromPlain(declaration.default)
    const refuse = (message: string, item?: string): void => {
      // The key is absent, so an issue at its path would be taken for a missing key.
      if (defaulted) issues.push({ message: `the default of ${path.join('.')} is not valid: ${message}` })
      else issues.push({ message, path: item === undefined ? path : [...path, item] })
    }
    if (node) values[key] = readValue(declaration, node, { refuse, cwd: context?.cwd })
    else if (!optional) refuse('missing')
  }
  return values
}

/** Makes a Standard Schema, with its JSON Schema, from declared parameters. */
export function parameters<S extends Section>(section: S): StandardSchema<Values<S>> {
  const json = describe(section)
  return {
    '~standard': {
      version: 1,
      vendor: 'varve',
      validate(input, options) {
        const context = options?.libraryOptions?.varve as SchemaContext | undefined
        const issues: SchemaIssue[] = []
        const value = readSection(section, context?.tree ?? fromPlain(input), [], issues, context) as Values<S>
        return issues.length ? { issues } : { value }
      },
      jsonSchema: { input: () => structuredClone(json) },
    },
  }
}
