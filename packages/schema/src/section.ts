import { splitWords } from '@varve/core'
import { type ConfigNode, createIssue, fail, fromPlain } from '@varve/tree'
import { type Declaration, jsonOf, type Reading, readValue, refuse } from './param.js'

/** A parameter of any type, as a section holds it. */
interface Typed<T = unknown, Optional extends boolean = boolean> {
  /** Carries the parameter's types for the compiler, and is absent at run time. */
  readonly types?: { readonly value: T; readonly optional: Optional }
  /** Marks the parameter as a secret. */
  sensitive(): unknown
}

/** A group of parameters by key. */
export interface Section {
  /** A parameter, or a nested section. */
  readonly [key: string]: Typed | Section
}

/** The type of the value of a parameter or a section. */
type ValueOf<P> = P extends Typed<infer T> ? T : Values<P>
/** The keys of a section whose parameters are optional. */
type OptionalKeys<S> = { [K in keyof S]: S[K] extends Typed<unknown, true> ? K : never }[keyof S]
/** An intersection as one object type, which editors show more clearly. */
type Flatten<T> = { [K in keyof T]: T[K] } & {}

/** The type of the values that a section declares. */
export type Values<S> = Flatten<
  { -readonly [K in Exclude<keyof S, OptionalKeys<S>>]: ValueOf<S[K]> } & {
    -readonly [K in OptionalKeys<S>]?: ValueOf<S[K]>
  }
>

/** The type in which the default of a parameter or a section is written. */
type InputOf<P> = P extends { default(value: infer Input): unknown } ? Input : Inputs<P>

/** The type in which a section is written in the default of a list or map. */
export type Inputs<S> = { readonly [K in keyof S]?: InputOf<S[K]> }

export function declarationOf(field: Typed | Section): Declaration | undefined {
  const { declaration } = field as { declaration?: Partial<Declaration> }
  return typeof declaration?.read === 'function' ? (declaration as Declaration) : undefined
}

function camelCase(name: string): string {
  return splitWords(name)
    .join('_')
    .replace(/_(.)/g, (_, letter) => letter.toUpperCase())
}

/** The JSON Schema of a section. */
export function describeSection(section: Section): Record<string, unknown> {
  const required: string[] = []
  const properties = Object.entries(section).map(([key, field]) => {
    if (key === '__proto__') fail('forbidden_key', 'this key is not allowed', key)
    if (typeof field !== 'object' || !field) fail('invalid_schema', 'expected a parameter or a section', key)
    const declaration = declarationOf(field)
    if (!declaration || (!declaration.optional && declaration.default === undefined)) required.push(key)
    if (!declaration) return [key, describeSection(field as Section)]
    const name = declaration.name && camelCase(declaration.name)
    const differs = name && name.toLowerCase() !== splitWords(key).join('')
    return [key, { ...jsonOf(declaration), ...(differs && { 'x-name': name }) }]
  })
  return { type: 'object', properties: Object.fromEntries(properties), required, additionalProperties: false }
}

function warn({ context, path }: Reading, code: string, reason: string, node?: ConfigNode): void {
  context?.warn(createIssue(code, reason, path.join(context.delimiter), node?.origin))
}

function readDefault(declaration: Declaration, reading: Reading): unknown {
  if (!declaration.quiet && !reading.quiet && declaration.deprecated === undefined)
    warn(reading, 'default_used', 'not set, so its default is used')
  return readValue(declaration, fromPlain(declaration.default), {
    ...reading,
    quiet: true,
    // The key is absent, so an issue at its path would be taken for a missing key.
    report: ({ message }) =>
      reading.report({ message: `the default of ${reading.path.join('.')} is not valid: ${message}` }),
  })
}

/** Reads each parameter of a section from a map, which may be absent. */
export function readSection(section: Section, map: ConfigNode | undefined, reading: Reading): object {
  const values: Record<string, unknown> = {}
  if (map && map.kind !== 'map') {
    refuse(reading, 'expected a map')
    return values
  }
  for (const [key, field] of Object.entries(section)) {
    const here = { ...reading, path: [...reading.path, key] }
    const declaration = declarationOf(field)
    const node = map?.child(key)
    if (!declaration) {
      values[key] = readSection(field as Section, node, here)
      continue
    }
    const { deprecated, optional, nullable } = declaration
    if (optional && !nullable && node?.value === null) continue
    if (node && deprecated !== undefined)
      warn(here, 'deprecated', `this key is deprecated${deprecated && `; ${deprecated}`}`, node)
    if (node) values[key] = readValue(declaration, node, here)
    else if (declaration.default !== undefined) values[key] = readDefault(declaration, here)
    else if (!optional) refuse(here, 'missing')
  }
  return values
}
