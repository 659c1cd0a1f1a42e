import { isSecretName } from '@varve/core'
import { type ConfigNode, fail, type KeyPath, toPlain } from '@varve/tree'
import { Comments, summaryFrom } from '../comments.js'
import type { Key, KeyType } from '../plan.js'
import { typeOfNumbers, typeOfTexts } from '../scalar-type.js'
import { Censor, isEncrypted, isSecretValue, looksSecret } from '../secrets.js'
import type { DataFile } from './files.js'

/** One file's value at a path. */
interface Value {
  readonly file: DataFile
  readonly node: ConfigNode
}

/** Values that are merged: those of the files of one profile, or one item of a list. */
type Group = readonly Value[]

/** These formats have only text. */
const TEXT_PROVIDERS = ['iniFile', 'propertiesFile']
/** With more values, the files are data, and nobody would read their schema. */
const MOST_VALUES = 500
const SEVERAL_KINDS = 'this key has values of several kinds'

/** Throws where the values follow no schema that can be written. */
function irregular(reason: string, [value]: Group): never {
  return fail(
    'init_note',
    `${reason}, so no schema is written, and the keys have no types until you declare them`,
    '',
    value?.node.origin,
  )
}

function isSecretAt(path: KeyPath, node: ConfigNode): boolean {
  if (isEncrypted(node)) return true
  const isBlank = node.value === null || node.value === ''
  return isBlank ? isSecretName(path.at(-1) ?? '') : isSecretValue(path, toPlain(node))
}

function scalarType(name: string, values: Group, isSecret: boolean): KeyType {
  const typed = values.filter(({ file }) => !TEXT_PROVIDERS.includes(file.provider)).map(({ node }) => node.value)
  const texts = values.map(({ node }) => String(node.value))
  if (typed.length === 0) return typeOfTexts(name, texts, isSecret)
  if (typed.every((value) => typeof value === 'boolean')) return 'boolean'
  if (!typed.every((value) => typeof value === 'string' || typeof value === 'number')) irregular(SEVERAL_KINDS, values)
  // YAML reads 007 and 2.20 as numbers, which would lose their zeros.
  const survives = ({ node }: Value): boolean => !/^0\d|\.\d*[1-9]0+$/.test(node.text ?? '')
  if (typed.every((value) => typeof value === 'number') && values.every(survives)) return typeOfNumbers(name, typed)
  return typeOfTexts(name, texts, isSecret) === 'url' ? 'url' : 'string'
}

class Inference {
  readonly #comments: ReadonlyMap<DataFile, Comments>
  readonly #censor: Censor

  constructor(files: readonly DataFile[]) {
    const leaves: [KeyPath, ConfigNode][] = []
    for (const { root } of files) root.walk((node, path) => void (node.isLeaf() && leaves.push([[...path], node])))
    if (leaves.length > MOST_VALUES) irregular(`the files have over ${MOST_VALUES} values`, [])
    const secrets = leaves.flatMap(([path, node]) => (isSecretAt(path, node) ? String(node.value ?? '') : []))
    this.#comments = new Map(files.map((file) => [file, new Comments(file)]))
    this.#censor = new Censor(
      secrets,
      files.flatMap(({ lines }) => lines),
    )
  }

  /** The keys of a section. One is optional unless each group has it. */
  keys(path: KeyPath, groups: readonly Group[]): Key[] {
    const names = new Set(groups.flat().flatMap(({ node }) => node.childKeys()))
    if ([...names].some(looksSecret)) irregular('a key of this map looks like a secret', groups.flat())
    const valuesOf = (group: Group, name: string): Value[] =>
      group.flatMap(({ file, node }) => (node.hasChild(name) ? { file, node: node.child(name) as ConfigNode } : []))
    return [...names].map((name) =>
      this.#key(
        [...path, name],
        groups.map((group) => valuesOf(group, name)),
      ),
    )
  }

  #key(path: KeyPath, groups: readonly Group[]): Key {
    const name = path.at(-1) as string
    const values = groups.flat()
    const scalars = values
      .flatMap(({ node }) => (node.isArray() ? node.children() : node))
      .filter((node) => node.isLeaf())
    const secret = scalars.some((node) => isSecretAt(path, node))
    const type = this.#type(path, groups, secret)
    const nullable = values.some(({ node }) => node.value === null)
    if (typeof type === 'object' && 'keys' in type) {
      if (nullable) irregular(SEVERAL_KINDS, values)
      return { name, type }
    }
    const isSet = (group: Group): boolean => group.some(({ node }) => !(secret && node.value === ''))
    const comments = values.map(({ file, node }) => this.#comments.get(file)?.above(name, node) ?? [])
    const comment = comments.find((each) => this.#censor.allows(each, secret ? 'secret' : 'setting'))
    return { name, type, summary: comment && summaryFrom(comment), secret, nullable, optional: !groups.every(isSet) }
  }

  #type(path: KeyPath, groups: readonly Group[], isSecret: boolean): KeyType {
    const values = groups.flat().filter(({ node }) => node.value !== null)
    if (values.every(({ node }) => node.isLeaf())) return scalarType(path.at(-1) ?? '', values, isSecret)
    if (values.every(({ node }) => node.isArray())) {
      const items = values.flatMap(({ file, node }) => node.children().map((item) => [{ file, node: item }]))
      if (items.flat().some(({ node }) => node.value === null)) irregular(SEVERAL_KINDS, values)
      return { item: this.#type(path, items, isSecret) }
    }
    if (values.some(({ node }) => node.kind !== 'map')) irregular(SEVERAL_KINDS, values)
    const keys = this.keys(path, groups)
    return keys.length > 0 ? { keys } : irregular('this map is empty', values)
  }
}

/** The keys of the files. `loads` has the files that each profile reads. It throws why there can be no schema. */
export function keysOfData(files: readonly DataFile[], loads: readonly (readonly DataFile[])[]): Key[] {
  const groups = loads.map((read) => read.map((file) => ({ file, node: file.root })))
  return new Inference(files).keys([], groups)
}
