import { isDate, isPlainObject } from './plain.js'

/** A class whose source shows state that cannot be read: private fields, their compiled forms, or native slots. */
const HIDDEN_STATE = /#\w|\.set\(this\b|private\w*\(this\b|\[native code]/i

function hasHiddenState(prototype: object | null): boolean {
  // The chain ends at Object.prototype, of whichever realm.
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return false
  return HIDDEN_STATE.test(String(prototype.constructor)) || hasHiddenState(Object.getPrototypeOf(prototype))
}

/** All that an object holds, as a list, or undefined if some of it cannot be read. */
function stateOf(value: object): unknown[] | undefined {
  if (ArrayBuffer.isView(value)) return [...new Uint8Array(value.buffer, value.byteOffset, value.byteLength)]
  const prototype = Object.getPrototypeOf(value)
  // By name, since these may come from another realm.
  switch (prototype?.constructor?.name) {
    case 'Date':
      return [Number(value)]
    case 'URL':
    case 'URLSearchParams':
    case 'RegExp':
      return [String(value)]
    case 'Array':
    case 'Set':
    case 'Map':
      return [...(value as Iterable<unknown>)]
  }
  const own = Reflect.ownKeys(value).flatMap((key) => [key, Reflect.get(value, key)])
  if (isPlainObject(value)) return own
  return own.length === 0 || hasHiddenState(prototype) ? undefined : own
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null
}

function isSameClass(a: object, b: object): boolean {
  // Each realm has its own Date.
  return (
    Object.getPrototypeOf(a) === Object.getPrototypeOf(b) ||
    [a, b].every((each) => isDate(each) && each.constructor.name === 'Date')
  )
}

/** Returns whether two values are certain to be the same. Instances whose state cannot be read never are. */
export function sameValue(first: unknown, second: unknown): boolean {
  if (!isObject(first)) return Object.is(first, second)
  const compared = new Map<object, object>()
  const pairs: [unknown, unknown][] = [[first, second]]
  for (const [a, b] of pairs) {
    if (Object.is(a, b)) continue
    if (!isObject(a) || !isObject(b) || !isSameClass(a, b)) return false
    if (compared.get(a) === b) continue
    compared.set(a, b)

    const stateA = stateOf(a)
    const stateB = stateOf(b)
    if (!stateA || stateA.length !== stateB?.length) return false
    for (const [index, item] of stateA.entries()) pairs.push([item, stateB[index]])
  }
  return true
}
