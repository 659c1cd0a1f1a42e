import { createRequire } from 'node:module'
import { homedir } from 'node:os'
import { dirname, resolve } from 'node:path'
import { type ConfigNode, isIndex, layersOf, type Range } from '@varve/tree'
import { realPathOf } from '../unsaved.js'

export const IMPORT_KEY = '$import'

export interface WrittenImport {
  readonly range: Range
  readonly target: string
}

function targetOf(name: string, isPackage: boolean, importer: string): string | undefined {
  if (!isPackage) return /^~[/\\]/.test(name) ? resolve(homedir(), name.slice(2)) : resolve(dirname(importer), name)
  try {
    return createRequire(realPathOf(importer)).resolve(name)
  } catch {
    // The load reports it.
    return undefined
  }
}

/** What the `$import` of a parsed file names, whether or not its source follows imports. */
export function importsIn(root: ConfigNode, path: string): WrittenImport[] {
  const lists = layersOf(root).flatMap((layer) => layer.child(IMPORT_KEY) ?? [])
  const items = lists.flatMap((node) =>
    node.isArray() || (node.entries && node.childKeys().every(isIndex)) ? node.children() : node,
  )
  return items.flatMap((item) => {
    const { value, range } = item.child('path') ?? item.child('package') ?? item
    const target = typeof value === 'string' ? targetOf(value, item.hasChild('package'), path) : undefined
    return target && range ? { range, target } : []
  })
}
