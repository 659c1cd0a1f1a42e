import type { DescribedKey, StandardSchema } from '@varve/core'
import { isPlainObject, startsWith } from '@varve/tree'
import { comments, type GenerateOptions, isDormant, isLive, keysOf, literal } from './keys.js'

/** The options of `sampleFile`. */
export interface SampleOptions extends GenerateOptions {
  /** The format of the file. @default 'yaml' */
  readonly format?: 'yaml' | 'toml'
}

const keyText = (key: string): string => (/^[\w-]+$/.test(key) ? key : literal(key))

function yaml(keys: readonly DescribedKey[]): string[] {
  return keys.flatMap((key, index) => {
    const before = keys[index - 1]?.names.slice(0, -1) ?? []
    const lines = key.sections.flatMap((_, depth) => {
      if (startsWith(before, key.names.slice(0, depth + 1))) return []
      const hidden = key.sections.slice(0, depth + 1).some(isDormant)
      return `${'  '.repeat(depth)}${hidden ? '# ' : ''}${keyText(key.names[depth] as string)}:`
    })
    const value = key.default === undefined ? '' : ` ${literal(key.default)}`
    const entry = `${isLive(key) ? '' : '# '}${keyText(key.names.at(-1) as string)}:${value}`
    return [
      ...(index ? [''] : []),
      ...lines,
      ...[...comments(key), entry].map((line) => '  '.repeat(key.sections.length) + line),
    ]
  })
}

/** Undefined where the value holds a null, which TOML lacks. */
function tomlValue(value: unknown): string | undefined {
  if (value === null || value === undefined) return undefined
  if (!Array.isArray(value) && !isPlainObject(value)) return literal(value)
  const items = Object.entries(value).map(([key, item]) => [key, tomlValue(item)] as const)
  if (items.some(([, item]) => item === undefined)) return undefined
  return Array.isArray(value)
    ? `[${items.map(([, item]) => item).join(', ')}]`
    : `{ ${items.map(([key, item]) => `${keyText(key)} = ${item}`).join(', ')} }`
}

function toml(keys: readonly DescribedKey[]): string[] {
  const tables = new Map<string, string[]>([['', []]])
  for (const key of keys) {
    const name = key.names.slice(0, -1).map(keyText).join('.')
    const lines = tables.get(name) ?? [`${key.sections.some(isDormant) ? '# ' : ''}[${name}]`]
    const value = tomlValue(key.default)
    // A key with no value would be a syntax error, so a required one waits in a comment.
    const entry = `${isLive(key) && value ? '' : '# '}${keyText(key.names.at(-1) as string)} = ${value ?? ''}`
    tables.set(name, [...lines, ...comments(key), entry.trimEnd(), ''])
  }
  return [...tables.values()].flat().slice(0, -1)
}

/** Returns the text of a commented file with every declared key, which loads once the required values are filled in. */
export function sampleFile(schema: StandardSchema, options: SampleOptions = {}): string {
  return `${(options.format === 'toml' ? toml : yaml)(keysOf(schema, options)).join('\n')}\n`
}
