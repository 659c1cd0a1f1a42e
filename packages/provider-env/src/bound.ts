import { type ConfigNode, createIssue, type KeyPath, splitPath } from '@varve/tree'
import { isUnknown } from './declared.js'
import { type Entry, type Reader, rankOf, variableIfSet } from './reader.js'
import { fileValue, refuseObject, variableValue } from './value.js'

/** The value of the first of `names` that is set, or else of the first that has a `NAME_FILE`, among those that rank highest. */
function firstValue(names: readonly string[], key: KeyPath, reader: Reader): ConfigNode | undefined {
  const lookUp = (suffix: string): ConfigNode[] =>
    names.flatMap((name) => variableIfSet(name + suffix, key, reader) ?? [])
  const pointers = reader.options.readFile ? lookUp('_FILE') : []
  const [variable] = [...lookUp(''), ...pointers].sort((a, b) => rankOf(b) - rankOf(a))
  if (!variable) return undefined
  if (pointers.includes(variable)) return fileValue(variable, reader)
  if (variable.text === undefined) refuseObject(variable, key.join(reader.context.delimiter))
  return variableValue(variable, [...key, variable.hints?.variable ?? ''], reader)
}

/** The values of the keys in `bind`. */
export function boundEntries(reader: Reader): Entry[] {
  const { shape, delimiter, warn, isSecret } = reader.context
  const entries: Entry[] = []
  for (const [key, given] of Object.entries(reader.options.bind ?? {})) {
    const path = splitPath(key, delimiter)
    const names = [given].flat()
    const value = firstValue(names, path, reader)
    if (!value) {
      // A key that is set is reported like any other, with a suggestion.
      const origin = { provider: '', source: names.join(', ') }
      if (isUnknown(path, shape)) warn(createIssue('unknown_key', 'unknown key in bind', key, origin))
      continue
    }
    // The variable's own name may mark a secret where its key does not.
    if (isSecret?.([...path, value.hints?.variable ?? ''], value.text ?? value.value)) value.hint({ secret: true })
    // Only a name is compared with the lower layers, where the same entry may have set this key.
    entries.push([path, value.hints?.relayed ? value.hint({ loose: true }) : value])
  }
  return entries
}
