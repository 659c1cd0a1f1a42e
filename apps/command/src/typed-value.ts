// What `set` saves is made from the typed text alone. The sources and the schema only say what type that text has.

import { type ConfigOptions, memory } from '@varve/core'
import { type Loaded, loadQuietly, withDeclarationsOnly } from '@varve/project'
import {
  ConfigError,
  fromPlain,
  isBracketedAddress,
  isPlainObject,
  parseCollection,
  parseNumber,
  toPlain,
} from '@varve/tree'

/** What typed text stands for: text where the key holds text now, and otherwise whatever it looks like. */
function interpret(text: string, current: unknown): unknown {
  if (typeof current === 'string') return text
  const number = parseNumber(text)
  // `007` and `2.20` would lose digits as numbers.
  if (number !== undefined && (`${number}` === text || typeof current === 'number')) return number
  if (/^(true|false|null)$/.test(text)) return JSON.parse(text)
  const isList = Array.isArray(current) || text.startsWith('[')
  if (!isList && !text.startsWith('{')) return text
  const parsed = parseCollection(fromPlain(text), isList ? 'array' : 'map')
  return parsed && !isBracketedAddress(text) ? toPlain(parsed) : text
}

/** The text converted to the key's declared type, with no other source, default or transform. */
async function converted(options: ConfigOptions, key: string, text: string): Promise<unknown> {
  if (!options.schema) return undefined
  try {
    const config = await loadQuietly(options, {
      ...withDeclarationsOnly(options),
      providers: [memory({ [key]: text })],
    })
    return config.get(key)
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error
    return undefined
  }
}

/** Gives each part of a typed list or map its declared type, where that reads the same. So `5s` stays, and `"5"` may not. */
function inDeclaredTypes(typed: unknown, declared: unknown): unknown {
  if (Array.isArray(typed))
    return Array.isArray(declared) ? typed.map((item, index) => inDeclaredTypes(item, declared[index])) : typed
  if (isPlainObject(typed)) {
    if (!isPlainObject(declared)) return typed
    return Object.fromEntries(Object.entries(typed).map(([key, child]) => [key, inDeclaredTypes(child, declared[key])]))
  }
  const readsTheSame = ['string', 'number'].includes(typeof declared) && String(declared) === String(typed)
  return readsTheSame || typeof declared === 'boolean' ? declared : typed
}

/** The value that `set` saves for a text. */
export async function typedValue(config: Loaded, options: ConfigOptions, key: string, text: string): Promise<unknown> {
  const declared = await converted(options, key, text)
  if (declared === null || typeof declared === 'boolean') return declared
  if (Array.isArray(declared) || isPlainObject(declared)) {
    const parsed = parseCollection(fromPlain(text), Array.isArray(declared) ? 'array' : 'map')
    return parsed ? inDeclaredTypes(toPlain(parsed), declared) : text
  }
  if (declared !== undefined) return typeof declared === 'object' ? text : interpret(text, declared)
  const { value, shadowed } = config.explain(key)
  // A variable on top is always text, so a typed value under it says more.
  const typed = [config.get(key), ...shadowed.map((under) => under.value)].find((each) => typeof each !== 'string')
  return interpret(text, typed ?? value)
}
