// Generates schemas, each with valid data. A case has:
//   zod, json   the schema in each library
//   data        valid input for it, or undefined to leave its key out
//   filled      that input after the rule for a section's default
//   fromText    what the input becomes when it is written as text, by the rule that text stays text if it may
import fc from 'fast-check'
import { z } from 'zod'
import { isMap } from '../support/model.js'

const KEYS = ['host', 'port', 'maxAge', 'tls', 'poolSize', 'mode']
const RECORD_KEYS = ['web', 'eu_west', 'web_host', 'n1']
const ADDRESS = /^\d+\.\d+\.\d+$/

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]))
const defined = (object) => Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined))
const scalar = (zod, json, values, read = (data) => data) =>
  fc.constantFrom(...values).map((data) => ({ zod, json, data, filled: data, fromText: read(data) }))

const plainScalars = [
  scalar(z.string(), { type: 'string' }, ['abc', '80', 'true', 'null', '2.20', '[x]', 'k=v', 'a,b']),
  scalar(z.int(), { type: 'integer' }, [0, 1, -5, 8080]),
  scalar(z.number(), { type: 'number' }, [0.5, 3]),
  scalar(z.boolean(), { type: 'boolean' }, [true, false]),
  scalar(z.enum(['on', '1', 'x']), { enum: ['on', '1', 'x'] }, ['on', '1']),
  scalar(z.literal([1, 2]), { enum: [1, 2] }, [1, 2]),
  scalar(z.int().nullable(), { type: ['integer', 'null'] }, [null, 7]),
  scalar(z.union([z.int(), z.literal('auto')]), { anyOf: [{ type: 'integer' }, { const: 'auto' }] }, [4, 'auto']),
  scalar(
    z.union([z.boolean(), z.string().regex(ADDRESS)]),
    { anyOf: [{ type: 'boolean' }, { type: 'string', pattern: ADDRESS.source }] },
    [true, false, '1.2.3'],
  ),
  scalar(z.union([z.int(), z.string()]), { type: ['integer', 'string'] }, [80, '80', 'x'], String),
  scalar(
    z.int().refine((n) => n % 2 === 0),
    { type: 'integer', multipleOf: 2 },
    [2, 40],
  ),
]

/** These have an output that is no valid input, so they are not used in defaults. JSON Schema has none of them. */
const zodScalars = [
  scalar(
    z.preprocess((value) => value === 'true', z.boolean()),
    undefined,
    ['true', 'false', 'yes'],
  ),
  scalar(
    z.preprocess((value) => value, z.int()),
    undefined,
    [3],
  ),
  scalar(
    z.preprocess((text) => ({ at: String(text).split(':')[0] }), z.object({ at: z.string() })),
    undefined,
    ['h:80', 'h?a=b'],
  ),
  scalar(
    z.string().transform((text) => text.split('/')),
    undefined,
    ['a/b', '5'],
  ),
  scalar(
    z.int().transform((n) => n * 2),
    undefined,
    [1, 2],
  ),
  scalar(z.int().catch(9), undefined, [1, 9, 'abc']),
]

/** Gives each of the three forms of the data from those of the parts. */
const combine = (parts, assemble) =>
  Object.fromEntries(
    ['data', 'filled', 'fromText'].map((form) => [form, assemble(mapValues(parts, (part) => part[form]))]),
  )

function section(fields, isStrict = false) {
  const shape = mapValues(fields, ({ zod }) => zod)
  const required = Object.keys(fields).filter((key) => !fields[key].isOptional)
  return {
    zod: isStrict ? z.strictObject(shape) : z.object(shape),
    json: {
      type: 'object',
      properties: mapValues(fields, ({ json }) => json),
      required,
      ...(isStrict && { additionalProperties: false }),
    },
    ...combine(fields, defined),
  }
}

const ABSENT = { data: undefined, filled: undefined, fromText: undefined }
const optional = ([part, isAbsent]) => ({
  ...part,
  zod: part.zod.optional(),
  isOptional: true,
  ...(isAbsent && ABSENT),
})

/** A key whose default is its own data, with nothing given or, for a section, only its first key. */
function defaulted([part, isAbsent]) {
  const base = { zod: part.zod.default(part.data), json: { ...part.json, default: part.data }, isOptional: true }
  if (isAbsent) return { ...base, ...ABSENT }
  if (!part.json.properties) return { ...part, ...base }
  const [first] = Object.keys(part.data)
  return {
    ...base,
    data: { [first]: part.data[first] },
    filled: part.data,
    fromText: { ...part.data, [first]: part.fromText[first] },
  }
}

const list = ([item, length]) => ({
  zod: z.array(item.zod),
  json: { type: 'array', items: item.json },
  ...combine({ item }, (forms) => Array(length).fill(forms.item)),
})

const record = ([item, keys]) => ({
  zod: z.record(z.string(), item.zod),
  json: { type: 'object', additionalProperties: item.json },
  ...combine({ item }, (forms) => Object.fromEntries(keys.map((key) => [key, forms.item]))),
})

const tuple = ([first, second, rest]) => ({
  zod: z.tuple([first.zod, second.zod], rest.zod),
  json: { type: 'array', prefixItems: [first.json, second.json], items: rest.json },
  ...combine({ first, second, rest }, Object.values),
})

/** Variants that share keys of different types. They differ by a literal, or else by a key that only one has. */
function union([allFields, index, isTagged, isStrict]) {
  const tag = (data) => ({ zod: z.literal(data), json: { const: data }, data, filled: data, fromText: data })
  const variants = allFields.map((fields, at) =>
    section({ [isTagged ? 'kind' : `only${at}`]: tag(`v${at}`), ...fields }, isStrict),
  )
  const zods = variants.map(({ zod }) => zod)
  return {
    ...variants[index % variants.length],
    zod: isTagged ? z.discriminatedUnion('kind', zods) : z.union(zods),
    json: { [isTagged ? 'oneOf' : 'anyOf']: variants.map(({ json }) => json) },
  }
}

const refined = (part) => ({ ...part, zod: part.zod.refine(isMap) })
const wrapped = (part) => ({ ...part, zod: part.zod.transform((inner) => ({ inner })) })

/** Cases whose top is a section. With `forZod` they have what only zod can say. */
export function cases(forZod) {
  const fieldsOf = (value) =>
    fc.dictionary(fc.constantFrom(...KEYS), value, { minKeys: 1, maxKeys: 3, noNullPrototype: true })
  const plainScalar = fc.oneof(...plainScalars)
  const plainSection = fieldsOf(
    fc.oneof(
      plainScalar,
      fieldsOf(plainScalar).map((fields) => section(fields)),
    ),
  ).map((fields) => section(fields))

  const value = fc.memo((depth) => {
    const scalars = fc.oneof(...plainScalars, ...(forZod ? zodScalars : []))
    if (depth <= 1) return scalars
    const inner = value(depth - 1)
    const sections = fields(depth).map((each) => section(each))
    return fc.oneof(
      { weight: 3, arbitrary: scalars },
      sections,
      forZod ? fc.oneof(sections.map(refined), sections.map(wrapped)) : sections,
      fc.tuple(inner, fc.nat(2)).map(list),
      fc.tuple(inner, fc.subarray(RECORD_KEYS, { maxLength: 2 })).map(record),
      fc.tuple(inner, inner, inner).map(tuple),
      {
        weight: 2,
        arbitrary: fc
          .tuple(fc.array(fields(depth), { minLength: 2, maxLength: 3 }), fc.nat(2), fc.boolean(), fc.boolean())
          .map(union),
      },
    )
  })
  const fields = (depth) => {
    const inner = value(depth - 1)
    return fieldsOf(
      fc.oneof(
        { weight: 3, arbitrary: inner },
        fc.tuple(inner, fc.boolean()).map(optional),
        fc.tuple(fc.oneof(plainScalar, plainSection), fc.boolean()).map(defaulted),
      ),
    )
  }
  return fields(5).map((each) => ({
    ...section(each),
    [fc.toStringMethod]: () =>
      JSON.stringify({
        data: section(each).data,
        schema: forZod ? z.toJSONSchema(section(each).zod, { io: 'input' }) : section(each).json,
      }),
  }))
}
