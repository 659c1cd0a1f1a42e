import { type ConfigNode, fail, failLimit, fromPlain, isNode, type Limits } from '@varve/tree'

/** The prototypes of an object, nearest first, without `Object.prototype`. */
function prototypesOf(value: object): object[] {
  const prototype = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null ? [] : [prototype, ...prototypesOf(prototype)]
}

/** What an instance's classes define, apart from their constructors. */
function membersOf(value: object): [string, PropertyDescriptor][] {
  const members = prototypesOf(value).flatMap((each) => Object.entries(Object.getOwnPropertyDescriptors(each)))
  return members.filter(([name]) => name !== 'constructor')
}

/** Returns whether a value is an object literal or an instance of a user's class, rather than a list, a Map or the like. */
function isOrdinaryObject(value: unknown): value is object {
  return Object.prototype.toString.call(value) === '[object Object]' && !isNode(value)
}

/** A plain copy of an object's fields and getters. An instance inside it is a section too, if it has only fields. */
function toSection(value: object, depth: number, limits: Limits): Record<string, unknown> {
  if (depth > limits.depth) failLimit('depth', limits)
  const getters = membersOf(value).flatMap(([name, { get }]) => (get ? name : []))
  const entries = [...Object.keys(value), ...getters].map((key) => {
    const child = (value as Record<string, unknown>)[key]
    const isSection = isOrdinaryObject(child) && membersOf(child).length === 0
    return [key, isSection ? toSection(child, depth + 1, limits) : child]
  })
  return Object.fromEntries(entries)
}

/** The `defaults` option as a tree. */
export function defaultsTree(defaults: object, limits: Limits): ConfigNode {
  if (isNode(defaults)) return defaults
  if (!isOrdinaryObject(defaults)) fail('invalid_option', 'expected defaults to be an object with a field for each key')
  return fromPlain(toSection(defaults, 0, limits), {}, limits)
}
