// The module that a user of each library would write to validate the variables. Each exports `values`.
import { CHOICES, type Kind, VARIABLES, type Variable } from './variables.js'

export interface Program {
  readonly text: string
  /** What the properties of `values` are called. */
  readonly naming: 'name' | 'key'
}

type Declarations = Readonly<Record<Kind, string>>

const LEVELS = JSON.stringify(CHOICES)

const PARAMETERS: Declarations = {
  string: 'param.string()',
  port: 'param.port()',
  boolean: 'param.boolean()',
  url: 'param.url()',
  choice: `param.enum('Log level', ${LEVELS})`,
  secret: 'param.string().sensitive()',
}

const ZOD: Declarations = {
  string: 'z.string()',
  port: 'z.number().int().min(0).max(65535)',
  boolean: 'z.boolean()',
  url: 'z.url()',
  choice: `z.enum(${LEVELS})`,
  secret: 'z.string()',
}

/** Without Varve, the schema must convert the text too. */
const ZOD_FROM_TEXT: Declarations = {
  ...ZOD,
  port: 'z.coerce.number().int().min(0).max(65535)',
  boolean: 'z.stringbool()',
}

const CONVICT: Declarations = {
  string: 'format: String',
  port: "format: 'port'",
  boolean: 'format: Boolean',
  url: "format: 'url'",
  choice: `format: ${LEVELS}`,
  secret: 'format: String, sensitive: true',
}

const ENVALID: Declarations = {
  string: 'str()',
  port: 'port()',
  boolean: 'bool()',
  url: 'url()',
  choice: `str({ choices: ${LEVELS} })`,
  secret: 'str()',
}

/** An object literal with a property for each variable. */
function literal(naming: Program['naming'], declare: (variable: Variable) => string): string {
  return `{\n${VARIABLES.map((variable) => `  ${variable[naming]}: ${declare(variable)},\n`).join('')}}`
}

type Entry = 'varve' | 'varve/read'

function varve(entry: Entry, names: string, schema: string): string {
  const [load, property] = entry === 'varve' ? ['loadConfigSync', '.values'] : ['readConfigSync', '']
  return `import { ${names}, ${load} } from '${entry}'
const schema = ${schema}
export const values = ${load}({ schema, strict: true, providers: [dotenvFiles(), env()] })${property}`
}

export function varveWithParameters(entry: Entry): Program {
  const schema = `parameters(${literal('key', ({ kind }) => PARAMETERS[kind])})`
  return { naming: 'key', text: varve(entry, 'dotenvFiles, env, param, parameters', schema) }
}

export function varveWithZod(entry: Entry): Program {
  const schema = `z.object(${literal('name', ({ kind }) => ZOD[kind])})`
  return { naming: 'name', text: `import * as z from 'zod'\n${varve(entry, 'dotenvFiles, env', schema)}` }
}

function afterDotenv(naming: Program['naming'], imports: string, body: string): Program {
  return { naming, text: `import dotenv from 'dotenv'\n${imports}\ndotenv.config({ quiet: true })\n${body}` }
}

// convict's own `url` format is in another package, which loads validator.js. This one is quicker.
export const WITH_CONVICT: Program = afterDotenv(
  'key',
  "import convict from 'convict'",
  `convict.addFormat({ name: 'url', validate: (text) => void new URL(text) })
const config = convict(${literal('key', ({ kind, name }) => `{ ${CONVICT[kind]}, default: null, env: '${name}' }`)})
export const values = config.validate({ allowed: 'strict' }).getProperties()`,
)

export const WITH_ENVALID: Program = afterDotenv(
  'name',
  "import { bool, cleanEnv, port, str, url } from 'envalid'",
  `export const values = cleanEnv(process.env, ${literal('name', ({ kind }) => ENVALID[kind])})`,
)

const SHAPE_FROM_TEXT = literal('name', ({ kind }) => ZOD_FROM_TEXT[kind])

export const WITH_ZOD: Program = afterDotenv(
  'name',
  "import * as z from 'zod'",
  `export const values = z.object(${SHAPE_FROM_TEXT}).parse(process.env)`,
)

export const WITH_T3_ENV: Program = afterDotenv(
  'name',
  "import { createEnv } from '@t3-oss/env-core'\nimport * as z from 'zod'",
  `export const values = createEnv({ server: ${SHAPE_FROM_TEXT}, runtimeEnv: process.env, emptyStringAsUndefined: true })`,
)
