// What a file's `$import` says, and which files that means.
import { type ConfigNode, createIssue, fail, type Issue, isIndex, type Range } from '@varve/tree'
import { codeOf, paths } from '../source/builtins.js'
import { follow, inside, type Location, locate } from '../source/location.js'

export const IMPORT_KEY = '$import'

/** One file that another asks for. */
export interface Import {
  /** Where it is asked for. */
  readonly node: ConfigNode
  readonly kind: 'path' | 'package'
  readonly name: string
  readonly isOptional: boolean
}

/** What the `varve` command, its language server and a build add to a load's context. */
export interface ImportHooks {
  /** Is called with the absolute path of each file that is asked for, and with where its name is written. */
  found?(path: string, importer: string, range: Range | undefined): void
  /** Finds a package's file in place of Node. */
  resolve?(name: string, importer: string): string
}

export function hooksIn(context: object): ImportHooks {
  return (context as Record<symbol, ImportHooks | undefined>)[Symbol.for('varve.importHooks')] ?? {}
}

const EXPECTED = 'expected a path, { path }, { package }, or a list of those'

function refuse(node: ConfigNode, reason = EXPECTED): never {
  return fail('invalid_import', reason, IMPORT_KEY, node.origin)
}

function nameIn(node: ConfigNode): string {
  return typeof node.value === 'string' && /^[^\0]+$/.test(node.value) ? node.value : refuse(node)
}

/** The items of an `$import`. A flat format writes a list as keys that are indexes. */
export function itemsOf(node: ConfigNode): ConfigNode[] {
  if (node.isArray()) return node.children()
  const keys = node.childKeys()
  if (keys.length === 0 || !keys.every(isIndex)) return [node]
  return keys.sort((a, b) => Number(a) - Number(b)).map((key) => node.child(key) as ConfigNode)
}

/** An error for each key such as `$import.0`, in a format that does not take it for an item of a list. */
export function strayItemsOf(root: ConfigNode): Issue[] {
  const keys = root.childKeys().filter((key) => /^\$import[.[]/.test(key))
  return keys.map((key) =>
    createIssue('invalid_import', `expected the key ${IMPORT_KEY}`, key, root.child(key)?.origin),
  )
}

export function importIn(node: ConfigNode): Import {
  if (node.isLeaf()) return { node, kind: 'path', name: nameIn(node), isOptional: false }
  const [kind, other] = node.childKeys().filter((key) => key !== 'optional')
  if ((kind !== 'path' && kind !== 'package') || other !== undefined) refuse(node)
  const optional = node.child('optional')
  // Some formats have only text.
  const flag = optional ? String(optional.value) : 'false'
  if (flag !== 'true' && flag !== 'false') refuse(optional as ConfigNode, 'expected optional to be true or false')
  return { node, kind, name: nameIn(node.child(kind) as ConfigNode), isOptional: flag === 'true' }
}

function locatePackage({ node, name }: Import, importer: Location, hooks: ImportHooks): Location | undefined {
  const { createRequire, isBuiltin } = process.getBuiltinModule('node:module')
  if (name.startsWith('.') || paths.isAbsolute(name) || isBuiltin(name)) {
    refuse(node, "expected a package's file, such as @acme/config/base.yaml")
  }
  try {
    const { real } = follow(importer.absolute)
    const absolute = hooks.resolve?.(name, real) ?? createRequire(real).resolve(name)
    return { absolute, shown: paths.relative('.', absolute) }
  } catch (error) {
    if (codeOf(error) === 'MODULE_NOT_FOUND') return undefined
    return refuse(node, `Node cannot resolve ${name} (${codeOf(error) ?? 'its package.json is invalid'})`)
  }
}

/** The file that an import means, or undefined if its package does not have it. */
export function locateImport(wanted: Import, importer: Location, hooks: ImportHooks): Location | undefined {
  if (wanted.kind === 'package') return locatePackage(wanted, importer, hooks)
  if (paths.isAbsolute(wanted.name) || /^~[/\\]/.test(wanted.name)) return locate(wanted.name)
  return inside({ shown: paths.dirname(importer.shown), absolute: paths.dirname(importer.absolute) }, wanted.name)
}
