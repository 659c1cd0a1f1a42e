import { matchName, variablePath } from '@varve/core'
import type { ConfigNode, KeyPath } from '@varve/tree'
import { declarationOf, takesText } from './declared.js'
import { type Entry, type Reader, rankOf, variableIfSet, type WhenBound } from './reader.js'
import { fileValue, refuseObject, variableValue } from './value.js'

/** For `NAME_FILE`, the path of `NAME`, unless the whole name is itself a declared key. */
function pathOfFileOwner(name: string, path: KeyPath, { options, context }: Reader): KeyPath | undefined {
  if (!options.readFile || !/_FILE$/i.test(name) || matchName(path, context.shape).known) return undefined
  return variablePath(name.replace(/_+FILE$/i, ''), options)
}

/** Drops a variable that binding gave no key, as it does `PGHOST` when the key is `PG_HOST`. */
const ifKnown: WhenBound = (node, { known }) => (known ? node : undefined)

/** Stands for an object that is not plain data, and fails if it turns out to set a key. */
function refusedIfBound(variable: ConfigNode, delimiter: string): ConfigNode {
  const whenBound: WhenBound = (node, { known, path }) => (known ? refuseObject(node, path.join(delimiter)) : undefined)
  return variable.derive('leaf', null).hint({ ...variable.hints, whenBound })
}

function namedEntry(name: string, ownPath: KeyPath, reader: Reader, isTaken: IsTaken): Entry | undefined {
  const { options, context } = reader
  const ownerPath = pathOfFileOwner(name, ownPath, reader)
  const path = ownerPath ?? ownPath
  const declaration = options.prefix ? undefined : declarationOf(path, context.shape)
  if ((!options.prefix && !declaration) || isTaken(name, path)) return undefined
  const variable = variableIfSet(name, path, reader)
  if (!variable) return undefined

  const hints = { loose: true, unprefixed: !options.prefix }
  if (variable.text === undefined) {
    return declarationOf(path, context.shape)?.isKey
      ? [path, refusedIfBound(variable, context.delimiter).hint(hints)]
      : undefined
  }
  if (!takesText(declaration?.shape, variable.text)) return undefined
  if (ownerPath) {
    // The file need not exist if a real variable overrides the entry that names it.
    const owner = variableIfSet(name.replace(/_+FILE$/i, ''), path, reader)
    return owner && rankOf(owner) > rankOf(variable)
      ? undefined
      : [path, fileValue(variable, reader).hint({ loose: true })]
  }
  return [
    path,
    variableValue(variable, path, reader).hint({ ...hints, ...(declaration?.isKey && { whenBound: ifKnown }) }),
  ]
}

/** Returns whether `bind` has a variable, or has supplied the key that its name spells. */
export type IsTaken = (name: string, path: KeyPath) => boolean

/** The variables that are read for their names. */
export function namedEntries(reader: Reader, isTaken: IsTaken): Entry[] {
  return reader.variables.names().flatMap((name) => {
    const path = variablePath(name, reader.options)
    const entry = path && namedEntry(name, path, reader, isTaken)
    return entry ? [entry] : []
  })
}
