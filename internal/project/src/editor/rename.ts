import { type Issue, splitWords } from '@varve/core'
import { formatOrigin, splitPath } from '@varve/tree'
import type { Problem, ProjectFile } from './analysis.js'
import type { SeenFile } from './desk.js'

const inCapitals = (key: string): string => splitWords(key).join('_').toUpperCase()

/** The nearest key for an unknown one, as its file would spell it. */
export function renameOf(
  { code, message, path = '', origin }: Issue,
  seen: SeenFile | undefined,
  file: ProjectFile | undefined,
  delimiter: string,
): Problem['rename'] {
  const meant =
    code === 'unknown_key' || code === 'misspelled_variable' ? /did you mean (.+?)\?/.exec(message)?.[1] : undefined
  if (!meant || !origin) return undefined
  if (code === 'misspelled_variable') return { from: path, to: meant }
  const [from = '', to = ''] = [path, meant].map((name) => splitPath(name, delimiter).at(-1))
  const value = seen?.values.get(origin.source)?.find(({ id }) => id === formatOrigin(origin))
  const variable = value?.variable
  if (variable === undefined) return { from, to }
  const at = variable.toUpperCase().lastIndexOf(inCapitals(from))
  const respelled = variable.slice(0, at) + inCapitals(to) + variable.slice(at + inCapitals(from).length)
  const name = at >= 0 ? respelled : file?.variables?.[meant]
  return name === undefined ? undefined : { from: variable, to: name }
}
