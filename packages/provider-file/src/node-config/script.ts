import { ConfigNode, fail, failLimit, isPlainObject, type KeyPath, type Limits, type Source } from '@varve/tree'
import { guarded } from '../module/failure.js'
import { isEsModule, runScript, scriptSource } from '../module/run.js'
import { paths } from '../source/builtins.js'
import { follow, type Location } from '../source/location.js'
import { type DeferredFunction, deferredFunction, rawContent, scriptHelpers } from './helpers.js'

/** What a node of a script means, beyond its value. */
export type Mark =
  | { readonly kind: 'undefined' | 'raw' }
  | { readonly kind: 'deferred'; readonly compute: DeferredFunction }
  | { readonly kind: 'getter'; readonly compute: () => unknown }

export type Marks = Map<ConfigNode, Mark>

/** What `explain` shows for a deferred value that was overridden, and so never computed. */
const NOT_COMPUTED = '[deferred]'
const INSTALLED = /\bnode_modules\b/

/** One script's values while they become a tree. */
interface Building {
  readonly source: Source
  readonly limits: Limits
  readonly marks: Marks
  count: number
}

/** Throws if a value is a promise, which a synchronous provider cannot wait for. */
export function refusePromise(value: unknown, path: KeyPath, node: ConfigNode): void {
  if (Object.prototype.toString.call(value) !== '[object Promise]') return
  // Nothing else will wait for it, and its rejection would end the process.
  void (value as Promise<unknown>).catch(() => {})
  fail('unsupported', 'a promise or an async function is not supported', path.join('.'), node.origin)
}

function marked(node: ConfigNode, mark: Mark, { marks }: Building): ConfigNode {
  marks.set(node, mark)
  return node
}

function buildProperty(holder: object, key: string, path: KeyPath, building: Building): ConfigNode {
  const value: unknown = Reflect.get(holder, key)
  const node = build(value, path, building)
  // node-config copies a getter itself, so that its `this` is the merged section.
  const getter = Object.getOwnPropertyDescriptor(holder, key)?.get
  const isScalar = typeof value !== 'object' && value !== undefined
  return getter && isScalar ? marked(node, { kind: 'getter', compute: getter }, building) : node
}

function buildMap(data: object, path: KeyPath, building: Building): ConfigNode {
  const node = new ConfigNode('map', building.source)
  for (const key in data) node.setChild(key, buildProperty(data, key, [...path, key], building))
  return node
}

function build(data: unknown, path: KeyPath, building: Building): ConfigNode {
  const { source, limits } = building
  const leaf = new ConfigNode('leaf', source, 0, 0, data)
  building.count++
  if (path.length > limits.depth) failLimit('depth', limits, leaf.origin)
  if (building.count > limits.nodes) failLimit('nodes', limits, leaf.origin)
  refusePromise(data, path, leaf)

  const compute = deferredFunction(data)
  if (compute) return marked(leaf.derive('leaf', NOT_COMPUTED), { kind: 'deferred', compute }, building)
  const raw = rawContent(data)
  if (raw?.value !== undefined) return marked(build(raw.value, path, building), { kind: 'raw' }, building)
  if (raw || data === undefined) return marked(leaf.derive('leaf'), { kind: 'undefined' }, building)
  if (isPlainObject(data)) return buildMap(data, path, building)
  if (!Array.isArray(data)) return leaf

  const list = leaf.derive('array')
  for (const [index, item] of data.entries()) {
    list.setChild(String(index), build(item ?? null, [...path, String(index)], building))
  }
  return list
}

/** Runs a script file, and notes in `marks` what its tree cannot say. */
export function readScript(text: string, location: Location, limits: Limits, marks: Marks): ConfigNode {
  const source = scriptSource(location)
  const root = new ConfigNode('map', source)
  const [argument, substitutes] = scriptHelpers((what) =>
    fail('unsupported', `${what} is not supported`, '', root.origin),
  )
  const folder = follow(paths.dirname(location.absolute)).real + paths.sep
  const isRenewed = (filename: string): boolean =>
    filename.startsWith(folder) && !INSTALLED.test(filename.slice(folder.length))
  const exports = runScript(text, location, { substitutes, isRenewed })

  return guarded(source, () => {
    const exported = isEsModule(exports) && 'default' in exports ? exports.default : exports
    const values: unknown = typeof exported === 'function' ? exported(argument) : exported
    refusePromise(values, [], root)
    if (typeof values !== 'object' || values === null || Array.isArray(values)) {
      fail('root_not_map', 'expected the script to export an object, or a function that returns one', '', root.origin)
    }
    return buildMap(values, [], { source, limits, marks, count: 0 })
  })
}
