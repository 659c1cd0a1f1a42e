import { isDeepStrictEqual } from 'node:util'
import { type Edit, type Format, variableName } from '@varve/core'
import { type KeyPath, toPlain } from '@varve/tree'
import { spansIn } from './spans.js'
import { leavesOf, withEmptiedSections } from './trees.js'

const COMMENT = /\/\*[\s\S]*?\*\/|(?:#|\/\/|;).*|^[ \t]*!.*/gm

/** Whatever looks like a comment and is outside every value. */
function commentsIn(format: Format, text: string): string[] {
  const spanOf = spansIn(text)
  const characters = text.split('')
  format.parse(text, '').walk((node) => {
    if (node.isLeaf()) characters.fill(' ', ...spanOf(node))
  })
  return [...characters.join('').matchAll(COMMENT)].map(({ index, 0: match }) =>
    text.slice(index, index + match.length).trim(),
  )
}

function lostComments(format: Format, before: string, after: string): string[] {
  const kept = commentsIn(format, after)
  return commentsIn(format, before).filter((comment) => {
    const index = kept.indexOf(comment)
    if (index >= 0) kept.splice(index, 1)
    return index < 0
  })
}

/** A format deletes a key's comments with it. This puts them back where the texts first differ. */
function withComments(format: Format, before: string, after: string): string {
  const lost = lostComments(format, before, after)
  if (lost.length === 0) return after
  const newline = before.includes('\r\n') ? '\r\n' : '\n'
  const oldLines = before.split(newline)
  const lines = after.split(newline)
  // Deleting a last key also takes the comma from the line before it.
  const differs = lines.findIndex((line, index) => line.replaceAll(',', '') !== oldLines[index]?.replaceAll(',', ''))
  const at = differs < 0 ? lines.length : differs
  const indent = /^[ \t]*/.exec(oldLines[at] ?? '')?.[0]
  return lines.toSpliced(at, 0, ...lost.map((comment) => `${indent}${comment}`)).join(newline)
}

/** Changes only the last word of the key, which keeps the line's place and the spelling of its value. */
function renamedInPlace(text: string, start: number, old: string, next: string): string {
  const at = text.lastIndexOf(old, start)
  return at < 0 ? text : text.slice(0, at) + next + text.slice(at + old.length)
}

/**
 * The text with a key deleted, or moved to `to`. The format's checked edit says what the result must read as.
 * It is undefined if no text reads so and keeps every comment.
 */
export function rewrite(format: Format, text: string, path: KeyPath, to?: KeyPath): string | undefined {
  const root = format.parse(text, '')
  const node = root.get(path)
  if (!node || !format.edit) return undefined
  const staysInSection = to !== undefined && isDeepStrictEqual(to.slice(0, -1), path.slice(0, -1))
  let edited = text
  if (to) edited = format.edit(edited, [{ path: to, value: toPlain(node) }])
  const deletion: Edit = { path: withEmptiedSections(format.parse(edited, ''), path), value: undefined }
  edited = format.edit(edited, [deletion])

  const candidates = [withComments(format, text, edited)]
  const [start] = spansIn(text)(node)
  const variable = node.hints?.variable
  if (to && variable) candidates.unshift(renamedInPlace(text, start, variable, variableName(to)))
  else if (staysInSection) candidates.unshift(renamedInPlace(text, start, path.at(-1) as string, to.at(-1) as string))
  const wanted = format.parse(edited, '')
  if (leavesOf(wanted).length !== leavesOf(root).length - (to ? 0 : 1) && !(to && root.get(to))) return undefined
  return candidates.find((candidate) => {
    try {
      const readsRight = isDeepStrictEqual(toPlain(format.parse(candidate, '')), toPlain(wanted))
      return readsRight && lostComments(format, text, candidate).length === 0
    } catch {
      return false
    }
  })
}
