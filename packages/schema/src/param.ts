import type { SchemaContext, SchemaIssue } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { checkArgument } from './arguments.js'

/** What a parameter's `read` may use besides the value. */
export interface Reading {
  readonly path: KeyPath
  readonly context?: SchemaContext
  /** Using a default is no warning. */
  readonly quiet?: boolean
  report(issue: SchemaIssue): void
}

/** Reports that the value being read is not what was expected. */
export function refuse({ report, path }: Reading, message: string): undefined {
  report({ message, path })
  return undefined
}

/** All that is declared about one parameter. */
export interface Declaration {
  /** Its JSON Schema, without what the other fields add. */
  readonly json: Readonly<Record<string, unknown>>
  /** Converts a value that is there, or refuses it. */
  read(node: ConfigNode, reading: Reading): unknown
  readonly summary?: string
  readonly name?: string
  readonly default?: unknown
  readonly optional?: boolean
  readonly nullable?: boolean
  readonly quiet?: boolean
  readonly sensitive?: boolean
  readonly deprecated?: string
  readonly converters?: readonly ((value: never) => unknown)[]
}

/** An immutable declaration of one parameter, whose value is a `T` and whose default is written as an `Input`. */
export class Param<T, Input = T, Optional extends boolean = false> {
  /** @internal */
  readonly declaration: Declaration
  /** Carries the parameter's types for the compiler, and is absent at run time. */
  declare readonly types?: { readonly value: T; readonly optional: Optional }

  /** @internal */
  constructor(declaration: Declaration) {
    this.declaration = declaration
  }

  /** Sets the name that the parameter's flag, variable and file key are derived from, such as `Public URL`. */
  named(name: string): Param<T, Input, Optional> {
    checkArgument(typeof name === 'string', 'named', 'a name as text')
    return new Param({ ...this.declaration, name })
  }

  /** Sets the value to use, with a warning unless `quiet`, when no source sets the parameter. */
  default(value: Input): Param<T, Input> {
    return new Param({ ...this.declaration, default: value })
  }

  /** Allows the parameter to be absent. */
  optional(): Param<T, Input, true> {
    return new Param({ ...this.declaration, optional: true })
  }

  /** Allows `null` as the value or the default; an earlier `convert` is not called with it. */
  nullable(): Param<T | null, Input | null, Optional> {
    const { declaration } = this
    return new Param({
      ...declaration,
      nullable: true,
      converters: [],
      read: (node, reading) => (node.value === null ? null : readValue(declaration, node, reading)),
    })
  }

  /** Turns off the warning that the default is used. */
  quiet(): Param<T, Input, Optional> {
    return new Param({ ...this.declaration, quiet: true })
  }

  /** Marks the parameter as a secret. */
  sensitive(): Param<T, Input, Optional> {
    return new Param({ ...this.declaration, sensitive: true })
  }

  /** Passes the value or the default through a function, which may throw to reject it. */
  convert<U>(converter: (value: T) => U): Param<U, Input, Optional> {
    checkArgument(typeof converter === 'function', 'convert', 'a function')
    return new Param({ ...this.declaration, converters: [...(this.declaration.converters ?? []), converter] })
  }

  /** Warns when the parameter is set, with optional advice such as `use http.port`. */
  deprecated(advice = ''): Param<T, Input, Optional> {
    return new Param({ ...this.declaration, deprecated: advice })
  }
}

/** Reads a value that is there, and runs its converters if nothing was refused. */
export function readValue({ read, converters = [] }: Declaration, node: ConfigNode, reading: Reading): unknown {
  let refused = false
  const value = read(node, {
    ...reading,
    report(issue) {
      refused = true
      reading.report(issue)
    },
  })
  try {
    return refused ? undefined : converters.reduce((soFar, converter) => converter(soFar as never), value)
  } catch (error) {
    return refuse(reading, String((error as Error | undefined)?.message ?? error))
  }
}

function orNull(json: Declaration['json']): Declaration['json'] {
  return { ...json, type: [json.type, 'null'].flat(), ...(Array.isArray(json.enum) && { enum: [...json.enum, null] }) }
}

/** A parameter's whole JSON Schema. */
export function jsonOf(declaration: Declaration): Record<string, unknown> {
  const { json, summary, name, sensitive, deprecated } = declaration
  return {
    ...(declaration.nullable ? orNull(json) : json),
    ...(name && { title: name }),
    ...(summary && { description: summary }),
    ...(declaration.default !== undefined && { default: declaration.default }),
    ...(sensitive && { writeOnly: true }),
    ...(deprecated !== undefined && { deprecated: true }),
  }
}
