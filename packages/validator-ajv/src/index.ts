import type { SchemaIssue, StandardSchema } from '@varve/core'
import { fail, fromPlain, toPlain } from '@varve/tree'
import { Ajv, type ErrorObject, type ValidateFunction } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'

function compile(document: Record<string, unknown>): ValidateFunction {
  const { $schema = '2020-12', ...rest } = document
  const Validator = /draft-07/.test(`${$schema}`) ? Ajv : /2020-12/.test(`${$schema}`) ? Ajv2020 : undefined
  if (!Validator) fail('invalid_schema', 'expected $schema to be JSON Schema draft 07 or 2020-12')
  // Not strict, since real documents carry keywords for editors and other tools.
  const ajv = new Validator({ allErrors: true, useDefaults: true, strict: false, ownProperties: true, logger: false })
  formats.default(ajv)
  try {
    return ajv.compile(rest)
  } catch (error) {
    return fail('invalid_schema', (error as Error).message)
  }
}

function toIssue({ instancePath, keyword, params, message = 'is not valid' }: ErrorObject): SchemaIssue {
  const path = instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
  const key = params.missingProperty ?? params.additionalProperty ?? params.unevaluatedProperty
  if (key !== undefined)
    return { path: [...path, key], message: params.missingProperty === undefined ? 'unknown key' : message }
  return { path, message: keyword === 'enum' ? `must be one of ${params.allowedValues.join(', ')}` : message }
}

/** Each branch of a failed union complains too; the union's own error says enough about that value. */
function isNoise(error: ErrorObject, unions: readonly ErrorObject[]): boolean {
  const inside = (union: ErrorObject): boolean =>
    error.instancePath === union.instancePath && error.schemaPath.startsWith(`${union.schemaPath}/`)
  return error.keyword === 'if' || unions.some(inside)
}

/** Makes a Standard Schema from a JSON Schema document of draft 07 or, by default, 2020-12. T is the type that you vouch for. */
export function jsonSchema<T = Record<string, unknown>>(document: object): StandardSchema<T> {
  const json = structuredClone(document) as Record<string, unknown>
  const check = compile(json)
  return {
    '~standard': {
      version: 1,
      vendor: 'ajv',
      validate(input) {
        // Ajv knows no bigint, so it checks a rounded copy, and the exact values are put back.
        const rounded = fromPlain(input)
        const exact: [readonly string[], bigint][] = []
        rounded.walk((node, path) => {
          if (typeof node.value !== 'bigint') return
          exact.push([path, node.value])
          node.value = Number(node.value)
        })
        const data = toPlain(rounded)
        if (check(data))
          return { value: toPlain(exact.reduce((tree, [path, value]) => tree.set(path, value), fromPlain(data))) as T }
        const errors = check.errors ?? []
        const unions = errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf')
        return { issues: errors.filter((error) => !isNoise(error, unions)).map(toIssue) }
      },
      jsonSchema: { input: () => structuredClone(json) },
    },
  }
}
