import type { SchemaIssue, StandardSchema } from '@varve/core'
import { fail, fromPlain, isPlainObject, toPlain } from '@varve/tree'
import type { ErrorObject, ValidateFunction } from 'ajv'
import { loadAjv } from './load-ajv.cjs'

/** A copy without `$async`. No keyword here has to wait, and with it Ajv would answer with a promise. */
function synchronous(part: unknown): unknown {
  if (Array.isArray(part)) return part.map(synchronous)
  if (!isPlainObject(part)) return part
  const entries = Object.entries(part).filter(([keyword, value]) => keyword !== '$async' || value !== true)
  return Object.fromEntries(entries.map(([keyword, value]) => [keyword, synchronous(value)]))
}

function compileAs(draft: '07' | '2020-12', document: object): ValidateFunction | Error {
  const { Ajv, Ajv2020, addFormats } = loadAjv()
  const Validator = draft === '07' ? Ajv : Ajv2020
  // Not strict, since real documents carry keywords for editors and other tools.
  const ajv = new Validator({ allErrors: true, useDefaults: true, strict: false, ownProperties: true, logger: false })
  addFormats(ajv)
  try {
    return ajv.compile(synchronous(document) as object)
  } catch (error) {
    return error as Error
  }
}

function compile({ $schema, ...document }: Record<string, unknown>): ValidateFunction {
  const draft = String($schema ?? '2020-12')
  const isDraft07 = draft.includes('draft-07')
  if (!isDraft07 && !draft.includes('2020-12'))
    fail('invalid_schema', 'expected $schema to be JSON Schema draft 07 or 2020-12')
  const check = compileAs(isDraft07 ? '07' : '2020-12', document)
  if (typeof check === 'function') return check
  // TypeBox names no draft, and writes a tuple as draft 07 does.
  const older = $schema === undefined ? compileAs('07', document) : undefined
  return typeof older === 'function' ? older : fail('invalid_schema', check.message)
}

/** The `code` is Ajv's keyword, by which the issues of a union's variants can be told apart. */
function toIssue({
  instancePath,
  keyword: code,
  params,
  message = 'is not valid',
}: ErrorObject): SchemaIssue & { code: string } {
  const path = instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
  if (params.missingProperty !== undefined) return { code, path: [...path, params.missingProperty], message }
  const unknown = params.additionalProperty ?? params.unevaluatedProperty
  if (unknown !== undefined) return { code, path: [...path, unknown], message: 'unknown key' }
  return { code, path, message: code === 'enum' ? `must be one of ${params.allowedValues.join(', ')}` : message }
}

/** Each branch of a failed union complains too; the union's own error says enough about that value. */
function isNoise(error: ErrorObject, unions: readonly ErrorObject[]): boolean {
  const inside = (union: ErrorObject): boolean =>
    error.instancePath === union.instancePath && error.schemaPath.startsWith(`${union.schemaPath}/`)
  return error.keyword === 'if' || unions.some(inside)
}

/**
 * Makes a Standard Schema from a JSON Schema document of draft 07 or, by default, 2020-12; `T` is not checked against
 * the document.
 */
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
        if (check(data)) {
          const restored = exact.reduce((tree, [path, value]) => tree.set(path, value), fromPlain(data))
          return { value: toPlain(restored) as T }
        }
        const errors = check.errors ?? []
        const unions = errors.filter(({ keyword }) => keyword === 'anyOf' || keyword === 'oneOf')
        return { issues: errors.filter((error) => !isNoise(error, unions)).map(toIssue) }
      },
      jsonSchema: { input: () => structuredClone(json) },
    },
  }
}
