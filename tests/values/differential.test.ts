import { splitWords, variableName } from '@varve/core'
import { fromText } from '@varve/provider-file'
import { jsonSchema } from '@varve/validator-ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { FORMATS } from '../support/formats.js'
import { cases } from './generated.js'
import { outcome } from './load.js'

/** Each value as text, by its path. An empty list or map is written as JSON. */
function texts(value, path = []) {
  if (typeof value !== 'object' || value === null) return [[path, String(value)]]
  const entries = Object.entries(value)
  if (entries.length === 0 && path.length > 0) return [[path, JSON.stringify(value)]]
  return entries.flatMap(([key, child]) => texts(child, [...path, key]))
}

function asIni(entries) {
  const sections = new Map([['', []]])
  for (const [path, text] of entries) {
    const name = path.slice(0, -1).join('.')
    sections.set(name, [...(sections.get(name) ?? []), `${path.at(-1)} = ${text}`])
  }
  return [...sections].flatMap(([name, lines]) => (name ? [`[${name}]`, ...lines] : lines)).join('\n')
}

/** A record's key is data, so only the keys of sections are written with dashes. */
const flagWord = (key) => (key.includes('_') ? key : splitWords(key).join('-'))

const WAYS = {
  variables: (entries) => Object.fromEntries(entries.map(([path, text]) => [`_${variableName(path)}`, text])),
  flags: (entries) => ({ argv: entries.map(([path, text]) => `--${path.map(flagWord).join('.')}=${text}`) }),
  INI: (entries) => ({ options: { providers: [fromText(asIni(entries), FORMATS.ini)] } }),
}

const ajv = new Ajv2020({ useDefaults: true, strict: false, addUsedSchema: false })

/** Ajv alone, which also gets the defaults of the variant that the data matches, since it would leave those out. */
function byAjv(json, data) {
  const variant = (json.oneOf ?? json.anyOf)?.find((each) => ajv.validate(each, structuredClone(data)))
  if (variant) return byAjv(variant, data)
  const value = structuredClone(data)
  expect(ajv.validate(json, value)).toBe(true)
  for (const key of typeof value === 'object' && value !== null ? Object.keys(value) : []) {
    value[key] = byAjv(
      json.properties?.[key] ?? json.prefixItems?.[key] ?? json.items ?? json.additionalProperties,
      value[key],
    )
  }
  return value
}

describe.each([
  ['zod', cases(true), ({ zod }) => zod, ({ zod }, data) => zod.parse(data), 1],
  // Compiling a document takes Ajv far longer than all else here.
  ['Ajv', cases(false), ({ json }) => jsonSchema(json), ({ json }, data) => byAjv(json, data), 1 / 3],
])('%s', (_, generated, schemaOf, alone, share) => {
  it("gives the validator's own result for typed data, and the same for variables, flags and INI", () => {
    const property = fc.property(generated, (each) => {
      const schema = schemaOf(each)
      const load = (given) => outcome(schema, { ...given, options: { ...given.options, optionalSections: 'omit' } })
      expect(load({ data: each.data }), 'typed data').toEqual({ values: alone(each, each.filled) })
      const values = alone(each, each.fromText)
      for (const [way, write] of Object.entries(WAYS)) expect(load(write(texts(each.data))), way).toEqual({ values })
    })
    fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * share) })
  })
})
