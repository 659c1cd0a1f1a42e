import {
  ConfigError,
  type ConfigNode,
  parseCollection,
  toBool,
  toBytes,
  toDuration,
  toFloat,
  toInt,
  toText,
} from '@varve/tree'
import { jsonOf, Param, readValue } from './param.js'
import { resolvePath } from './resolve-path.js'

/** Bounds on a number, both inclusive. */
export interface Bounds {
  readonly min?: number
  readonly max?: number
}

function scalar<T, Input = T>(
  summary: string | undefined,
  json: Record<string, unknown>,
  expected: string,
  convert: (node: ConfigNode, cwd?: string) => T,
  allowed: (value: T) => boolean = () => true,
): Param<T, Input> {
  return new Param({
    summary,
    json: { ...json, 'x-expected': expected },
    read(node, { refuse, cwd }) {
      try {
        const value = convert(node, cwd)
        if (allowed(value)) return value
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error
      }
      return refuse(`expected ${expected}`)
    },
  })
}

function bounded(
  summary: string | undefined,
  type: 'integer' | 'number',
  noun: string,
  { min, max }: Bounds,
): Param<number> {
  const low = min !== undefined
  const high = max !== undefined
  const range = low && high ? ` from ${min} to ${max}` : low ? ` of ${min} or more` : high ? ` of ${max} or less` : ''
  const json = { type, ...(low && { minimum: min }), ...(high && { maximum: max }) }
  const within = (value: number): boolean => value >= (min ?? -Infinity) && value <= (max ?? Infinity)
  return scalar(summary, json, noun + range, type === 'integer' ? toInt : toFloat, within)
}

function collection<T, Input>(
  summary: string | undefined,
  kind: 'array' | 'map',
  item: Param<unknown, never>,
): Param<T, Input> {
  const items = jsonOf(item.declaration)
  return new Param({
    summary,
    json: kind === 'array' ? { type: 'array', items } : { type: 'object', additionalProperties: items },
    read(node, reading) {
      const { entries } = parseCollection(node, kind) ?? {}
      if (!entries) return reading.refuse(kind === 'array' ? 'expected a list' : 'expected a map')
      const values = [...entries].map(([key, child]) => [
        key,
        readValue(item.declaration, child, { ...reading, refuse: (message) => reading.refuse(message, key) }),
      ])
      return kind === 'array' ? values.map(([, value]) => value) : Object.fromEntries(values)
    },
  })
}

/** The kinds of parameter. Each takes a summary, for help and docs. */
export const param = {
  string: (summary?: string): Param<string> => scalar(summary, { type: 'string' }, 'text', toText),

  int: (summary?: string, bounds: Bounds = {}): Param<number> => bounded(summary, 'integer', 'an integer', bounds),

  number: (summary?: string, bounds: Bounds = {}): Param<number> => bounded(summary, 'number', 'a number', bounds),

  boolean: (summary?: string): Param<boolean> => scalar(summary, { type: 'boolean' }, 'true or false', toBool),

  port: (summary?: string): Param<number> => bounded(summary, 'integer', 'a port', { min: 0, max: 65535 }),

  /** An absolute URL, kept as the text that was written. */
  url: (summary?: string): Param<string> =>
    // `localhost:8080` would parse, with `localhost` as its scheme.
    scalar(
      summary,
      { type: 'string', format: 'uri' },
      'a URL such as https://example.com',
      toText,
      (text) => /^[\w+.:-]+:\/\//.test(text) && URL.canParse(text),
    ),

  enum: <const T extends string>(summary: string, choices: readonly T[]): Param<T> =>
    scalar(
      summary,
      { type: 'string', enum: choices },
      `one of ${choices.join(', ')}`,
      (node) => toText(node) as T,
      (text) => choices.includes(text),
    ),

  /** Milliseconds, written as `250ms` or `1h30m`. */
  duration: (summary?: string): Param<number, number | string> =>
    scalar(
      summary,
      { type: ['string', 'number'], 'x-type': 'duration' },
      'a duration such as 250ms or 1h30m',
      toDuration,
      (value) => value >= 0,
    ),

  /** Bytes, written as `512KiB` or `10MB`. */
  bytes: (summary?: string): Param<number, number | string> =>
    scalar(summary, { type: ['string', 'integer'], 'x-type': 'bytes' }, 'a size such as 512KiB or 10MB', toBytes),

  /** An absolute path. A relative one starts at the folder of the file that set it, or else at the working folder. */
  path: (summary?: string): Param<string> =>
    scalar(
      summary,
      { type: 'string' },
      'a path',
      (node, cwd) => toText(node) && resolvePath(toText(node), node.from, cwd),
      Boolean,
    ),

  /** A list of text, or of `item`. */
  list: <T = string, Input = T>(summary?: string, item?: Param<T, Input>): Param<T[], readonly Input[]> =>
    collection(summary, 'array', (item ?? param.string()) as Param<unknown, never>),

  /** A map of text, or of `item`. Its keys are data, and keep their spelling. */
  map: <T = string, Input = T>(
    summary?: string,
    item?: Param<T, Input>,
  ): Param<Record<string, T>, Readonly<Record<string, Input>>> =>
    collection(summary, 'map', (item ?? param.string()) as Param<unknown, never>),
}
