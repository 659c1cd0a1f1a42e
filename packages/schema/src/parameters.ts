import type { SchemaContext, SchemaIssue, StandardSchema } from '@varve/core'
import { fromPlain } from '@varve/tree'
import { checkArgument } from './arguments.js'
import { declarationOf, describeSection, readSection, type Section, type Values } from './section.js'

/** The options of `parameters`. */
export interface ParametersOptions {
  /** Whether every default is used without a warning. @default false */
  readonly quiet?: boolean
}

/** Makes a Standard Schema, with its JSON Schema, from declared parameters. */
export function parameters<S extends Section>(section: S, options: ParametersOptions = {}): StandardSchema<Values<S>> {
  checkArgument(
    typeof section === 'object' && section !== null && !declarationOf(section),
    'parameters',
    'an object of parameters',
  )
  const { quiet, ...others } = options
  checkArgument(Object.keys(others).length === 0, 'parameters', 'no option but quiet')
  const json = describeSection(section)
  return {
    '~standard': {
      version: 1,
      vendor: 'varve',
      validate(input, given) {
        const context = given?.libraryOptions?.varve as SchemaContext | undefined
        const issues: SchemaIssue[] = []
        const report = (issue: SchemaIssue): void => {
          issues.push(issue)
        }
        const value = readSection(section, context?.tree ?? fromPlain(input), {
          path: [],
          context,
          quiet,
          report,
        }) as Values<S>
        // A build that lacks the server's keys asks for the values of the others.
        return issues.length && !given?.libraryOptions?.varvePartial ? { issues } : { value }
      },
      jsonSchema: { input: () => structuredClone(json) },
    },
  }
}
