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
import { checkArgument, checkBounds, checkNoOptions, checkSummary } from './arguments.js'
import { type Declaration, jsonOf, Param, readValue, refuse } from './param.js'
import { resolvePath } from './resolve-path.js'
import { declarationOf, describeSection, type Inputs, readSection, type Section, type Values } from './section.js'

/** The range of a number. */
export interface Bounds {
  /** The smallest value that is allowed. */
  readonly min?: number
  /** The largest value that is allowed. */
  readonly max?: number
}

function scalar<T, Input = T>(
  summary: string | undefined,
  json: Record<string, unknown>,
  expected: string,
  convert: (node: ConfigNode, cwd?: string) => T,
  allowed: (value: T) => boolean = () => true,
): Param<T, Input> {
  checkSummary(summary)
  return new Param({
    summary,
    json: { ...json, 'x-expected': expected },
    read(node, reading) {
      try {
        const value = convert(node, reading.context?.cwd)
        if (allowed(value)) return value
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error
      }
      return refuse(reading, `expected ${expected}`)
    },
  })
}

function rangeText({ min, max }: Bounds): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`
  if (min !== undefined) return ` of ${min} or more`
  return max === undefined ? '' : ` of ${max} or less`
}

function bounded(summary: string | undefined, type: 'integer' | 'number', noun: string, bounds: Bounds): Param<number> {
  checkBounds(bounds, type === 'integer' ? 'param.int' : 'param.number')
  const { min, max } = bounds
  const json = { type, ...(min !== undefined && { minimum: min }), ...(max !== undefined && { maximum: max }) }
  const within = (value: number): boolean => value >= (min ?? -Infinity) && value <= (max ?? Infinity)
  return scalar(summary, json, noun + rangeText(bounds), type === 'integer' ? toInt : toFloat, within)
}

/** Empty text stays empty, so that it is refused rather than taken for the folder. */
function toPath(node: ConfigNode, cwd: string | undefined): string {
  const text = toText(node)
  return text === '' ? text : resolvePath(text, node.from, cwd)
}

function itemOf(item: object, method: string): Declaration {
  const isUsable = typeof item === 'object' && !Array.isArray(item) && !('~standard' in item)
  checkArgument(isUsable, method, 'a parameter, or an object of parameters, after its summary')
  const section = item as Section
  return (
    declarationOf(section) ?? {
      json: describeSection(section),
      read: (node, reading) => readSection(section, node, reading),
    }
  )
}

function collection(summary: string | undefined, kind: 'array' | 'map', given: object | undefined): Param<unknown> {
  checkSummary(summary)
  const item = itemOf(given ?? param.string(), kind === 'array' ? 'param.list' : 'param.map')
  const items = jsonOf(item)
  return new Param({
    summary,
    json: kind === 'array' ? { type: 'array', items } : { type: 'object', additionalProperties: items },
    read(node, reading) {
      const { entries } = parseCollection(node, kind) ?? {}
      if (!entries) return refuse(reading, kind === 'array' ? 'expected a list' : 'expected a map')
      const values = [...entries].map(([key, child]) => [
        key,
        readValue(item, child, { ...reading, path: [...reading.path, key] }),
      ])
      return kind === 'array' ? values.map(([, value]) => value) : Object.fromEntries(values)
    },
  })
}

/** Declares a list of objects, each with the parameters of `section`. */
function list<S extends Section>(summary: string | undefined, section: S): Param<Values<S>[], readonly Inputs<S>[]>
/** Declares a list of `item`, or of strings if that is left out. */
function list<T = string, Input = T>(summary?: string, item?: Param<T, Input>): Param<T[], readonly Input[]>
function list(summary?: string, item?: object): unknown {
  return collection(summary, 'array', item)
}

/** Declares a map of objects, each with the parameters of `section`. */
function map<S extends Section>(
  summary: string | undefined,
  section: S,
): Param<Record<string, Values<S>>, Readonly<Record<string, Inputs<S>>>>
/** Declares a map of `item`, or of strings if that is left out. */
function map<T = string, Input = T>(
  summary?: string,
  item?: Param<T, Input>,
): Param<Record<string, T>, Readonly<Record<string, Input>>>
function map(summary?: string, item?: object): unknown {
  return collection(summary, 'map', item)
}

function choice<const T extends string>(summary: string, choices: readonly T[]): Param<T> {
  const areChoices = Array.isArray(choices) && choices.every((each) => typeof each === 'string')
  checkArgument(areChoices, 'param.enum', 'a summary, and then a list of choices as text')
  return scalar(
    summary,
    { type: 'string', enum: choices },
    `one of ${choices.join(', ')}`,
    (node) => toText(node) as T,
    (text) => choices.includes(text),
  )
}

/** Makes a kind refuse options past its first `count` arguments. */
function taking<Kind extends (...given: never[]) => unknown>(count: number, name: string, kind: Kind): Kind {
  const checked = (...given: never[]): unknown => {
    checkNoOptions(given.slice(count), `param.${name}`)
    return kind(...given)
  }
  return checked as Kind
}

/** The functions that declare parameters, each of which first takes a summary for help and generated docs. */
export const param = {
  /** Declares a string. */
  string: /* @__PURE__ */ taking(
    1,
    'string',
    (summary?: string): Param<string> => scalar(summary, { type: 'string' }, 'text', toText),
  ),

  /** Declares an integer, optionally within bounds. */
  int: /* @__PURE__ */ taking(
    2,
    'int',
    (summary?: string, bounds: Bounds = {}): Param<number> => bounded(summary, 'integer', 'an integer', bounds),
  ),

  /** Declares a number, optionally within bounds. */
  number: /* @__PURE__ */ taking(
    2,
    'number',
    (summary?: string, bounds: Bounds = {}): Param<number> => bounded(summary, 'number', 'a number', bounds),
  ),

  /** Declares a boolean. */
  boolean: /* @__PURE__ */ taking(
    1,
    'boolean',
    (summary?: string): Param<boolean> => scalar(summary, { type: 'boolean' }, 'true or false', toBool),
  ),

  /** Declares a port: an integer from 0 to 65535. */
  port: /* @__PURE__ */ taking(
    1,
    'port',
    (summary?: string): Param<number> => bounded(summary, 'integer', 'a port', { min: 0, max: 65535 }),
  ),

  /** Declares an absolute URL, which is kept as the string that was written. */
  url: /* @__PURE__ */ taking(
    1,
    'url',
    (summary?: string): Param<string> =>
      // `localhost:8080` would parse, with `localhost` as its scheme.
      scalar(
        summary,
        { type: 'string', format: 'uri' },
        'a URL such as https://example.com',
        toText,
        (text) => /^[\w+.:-]+:\/\//.test(text) && URL.canParse(text),
      ),
  ),

  /** Declares a string that must be one of `choices`. */
  enum: /* @__PURE__ */ taking(
    2,
    'enum',
    <const T extends string>(summary: string, choices: readonly T[]): Param<T> => choice(summary, choices),
  ),

  /** Declares a duration such as `250ms` or `1h30m`, whose value is in milliseconds. */
  duration: /* @__PURE__ */ taking(
    1,
    'duration',
    (summary?: string): Param<number, number | string> =>
      scalar(
        summary,
        { type: ['string', 'number'], 'x-type': 'duration' },
        'a duration such as 250ms or 1h30m',
        toDuration,
        (value) => value >= 0,
      ),
  ),

  /** Declares a size such as `512KiB` or `10MB`, whose value is in bytes. */
  bytes: /* @__PURE__ */ taking(
    1,
    'bytes',
    (summary?: string): Param<number, number | string> =>
      scalar(summary, { type: ['string', 'integer'], 'x-type': 'bytes' }, 'a size such as 512KiB or 10MB', toBytes),
  ),

  /** Declares a path, which is resolved from the folder of the file that set it, or else from the working folder. */
  path: /* @__PURE__ */ taking(
    1,
    'path',
    (summary?: string): Param<string> => scalar(summary, { type: 'string' }, 'a path', toPath, (path) => path !== ''),
  ),

  /** Declares a list of strings, of one kind of parameter, or of objects. */
  list: /* @__PURE__ */ taking(2, 'list', list),

  /** Declares a map of strings, of one kind of parameter, or of objects, whose keys are kept as they were written. */
  map: /* @__PURE__ */ taking(2, 'map', map),
}
