import { literal, objectOf, propertyName } from './code.js'
import { installedVersion, type Manifest } from './manifest.js'
import type { Key, KeyType, ScalarType } from './plan.js'

/** How one schema library is written. */
export interface Dialect {
  /** The names that it imports from Varve. */
  readonly names: readonly string[]
  /** Its other imports, as lines. */
  readonly imports: readonly string[]
  /** Why it is not the project's own library. */
  readonly excuse?: string
  /** The statements that declare `schema`. */
  schema(keys: readonly Key[]): string
}

/** An object with one key on each line. */
function objectFor(keys: readonly Key[], declare: (key: Key) => string): string {
  const lines = keys.map((key) => `${propertyName(key.name)}: ${declare(key)},`)
  return `{\n${lines.join('\n').replace(/^/gm, '  ')}\n}`
}

function defaultOf(value: string | number): string {
  return typeof value === 'string' ? literal(value) : String(value)
}

function paramFor(type: KeyType, summary?: string): string {
  const text = summary === undefined ? undefined : literal(summary)
  if (typeof type === 'string') return `param.${type}(${text ?? ''})`
  if ('keys' in type) return objectFor(type.keys, declareParam)
  return type.item === 'string' ? `param.list(${text ?? ''})` : `param.list(${text ?? "''"}, ${paramFor(type.item)})`
}

function declareParam(key: Key): string {
  const methods = [
    key.secret && '.sensitive()',
    key.nullable && '.nullable()',
    key.optional && '.optional()',
    key.default !== undefined && `.default(${defaultOf(key.default)}).quiet()`,
  ]
  return paramFor(key.type, key.summary) + methods.filter(Boolean).join('')
}

const PARAMETERS: Dialect = {
  names: ['param', 'parameters'],
  imports: [],
  schema: (keys) => `const schema = parameters(${objectFor(keys, declareParam)})`,
}

const ZOD_TYPES: Readonly<Record<ScalarType, string>> = {
  string: 'z.string()',
  boolean: 'z.boolean()',
  int: 'z.int()',
  number: 'z.number()',
  port: 'z.int().min(0).max(65535)',
  url: 'z.url()',
}

function zodFor(type: KeyType): string {
  if (typeof type === 'string') return ZOD_TYPES[type]
  return 'keys' in type ? `z.object(${objectFor(type.keys, declareZod)})` : `z.array(${zodFor(type.item)})`
}

function declareZod({ type, summary, secret, nullable, optional, default: fallback }: Key): string {
  const text = summary === undefined ? undefined : literal(summary)
  const methods = [
    nullable && '.nullable()',
    optional && '.optional()',
    fallback !== undefined && `.default(${defaultOf(fallback)})`,
    secret ? `.meta(${objectOf(text && `description: ${text}`, 'writeOnly: true')})` : text && `.describe(${text})`,
  ]
  return zodFor(type) + methods.filter(Boolean).join('')
}

const ZOD: Dialect = {
  names: [],
  imports: ["import { z } from 'zod'"],
  schema: (keys) => `// writeOnly marks a secret.\nconst schema = ${zodFor({ keys })}`,
}

/** From 3.25 to 4.1, zod has the same API at `zod/v4`, but its schemas cannot describe themselves. */
const EARLIER_ZOD: Dialect = {
  names: [],
  imports: ["import { described } from 'varve/schema'", "import { z } from 'zod/v4'"],
  schema: (keys) =>
    [
      '// writeOnly marks a secret.',
      `const keys = ${zodFor({ keys })}`,
      "const schema = described(keys, z.toJSONSchema(keys, { io: 'input', unrepresentable: 'any' }))",
    ].join('\n'),
}

/** zod, if the project has one that Varve can read the keys of without another package. */
export function dialectFor(manifest: Manifest): Dialect {
  if (!manifest.hasZod) return PARAMETERS
  const version = installedVersion('zod')
  if (!version) return { ...PARAMETERS, excuse: 'zod is not installed, so the schema uses parameters' }
  const isAtLeast = (least: string): boolean => version.localeCompare(least, 'en', { numeric: true }) >= 0
  if (isAtLeast('4.2')) return ZOD
  return isAtLeast('3.25')
    ? EARLIER_ZOD
    : { ...PARAMETERS, excuse: 'zod is older than 3.25, so the schema uses parameters' }
}
