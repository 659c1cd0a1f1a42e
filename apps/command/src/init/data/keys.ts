import { isSecretName } from '@varve/core'
import { type ConfigNode, type KeyPath, toPlain } from '@varve/tree'
import { Comments, shortened } from '../comments.js'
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

/** Thrown where the values follow no schema that can be written. */
class Irregular extends Error {}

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
  if (!typed.every((value) => typeof value === 'string' || typeof value === 'number')) throw new Irregular()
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
    if (leaves.length > MOST_VALUES) throw new Irregular()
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
    // A map of tokens has secrets for keys.
    if ([...names].some(looksSecret)) throw new Irregular()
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
      if (nullable) throw new Irregular()
      return { name, type }
    }
    const isSet = (group: Group): boolean => group.some(({ node }) => !(secret && node.value === ''))
    const comments = values.flatMap(({ file, node }) => this.#comments.get(file)?.above(name, node) ?? [])
    const comment = comments.find((each) => this.#censor.allows(each, secret))
    return { name, type, summary: comment && shortened(comment), secret, nullable, optional: !groups.every(isSet) }
  }

  #type(path: KeyPath, groups: readonly Group[], isSecret: boolean): KeyType {
    const values = groups.flat().filter(({ node }) => node.value !== null)
    if (values.every(({ node }) => node.isLeaf())) return scalarType(path.at(-1) ?? '', values, isSecret)
    if (values.every(({ node }) => node.isArray())) {
      const items = values.flatMap(({ file, node }) => node.children().map((item) => [{ file, node: item }]))
      if (items.flat().some(({ node }) => node.value === null)) throw new Irregular()
      return { item: this.#type(path, items, isSecret) }
    }
    const keys = values.every(({ node }) => node.kind === 'map') ? this.keys(path, groups) : []
    if (keys.length === 0) throw new Irregular()
    return { keys }
  }
}

/** The keys of the files, or undefined if a key has values of several kinds. `loads` has the files that each profile reads. */
export function keysOfData(files: readonly DataFile[], loads: readonly (readonly DataFile[])[]): Key[] | undefined {
  try {
    return new Inference(files).keys(
      [],
      loads.map((read) => read.map((file) => ({ file, node: file.root }))),
    )
  } catch (error) {
    if (error instanceof Irregular) return undefined
    throw error
  }
}
