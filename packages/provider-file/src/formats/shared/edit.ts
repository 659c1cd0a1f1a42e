import type { Edit } from '@varve/core'
import { ConfigError, type ConfigNode, fail, fromPlain, type KeyPath, nest } from '@varve/tree'
import { firstDifference, leaves, writable } from './compare.js'
import type { Document } from './document.js'
import type { Attempts, Splice, Syntax, Target } from './syntax.js'

/** Parses a text; with `editing`, the document keeps marks. */
export type Reader = (text: string, editing?: boolean) => { doc: Document; root: ConfigNode }

/** What a text that we wrote holds, or undefined if it could not be stored and read again. */
export function readBack(read: Reader, text: string): ConfigNode | undefined {
  try {
    return text.isWellFormed() && !text.includes('\0') ? read(text).root : undefined
  } catch (error) {
    if (error instanceof ConfigError) return undefined
    throw error
  }
}

/** Makes splices, whose offsets count every line end as one character, in the text as it really is. */
function applySplices(text: string, splices: readonly Splice[]): string {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n'
  const real = (offset: number): number => {
    let at = offset + +text.startsWith('\uFEFF')
    for (let pair = text.indexOf('\r\n'); pair >= 0 && pair < at; pair = text.indexOf('\r\n', pair + 2)) at++
    return at
  }
  let result = ''
  let done = 0
  for (const [start, end, piece] of splices.toSorted((a, b) => a[0] - b[0])) {
    result += text.slice(done, Math.max(done, real(start))) + piece.replaceAll('\n', lineEnd)
    done = Math.max(done, real(end))
  }
  return result + text.slice(done)
}

function flattened(root: ConfigNode): ConfigNode {
  return nest(leaves(root).map(([path, node]) => [[`.${path.join('.')}`], node]))
}

/** Tells whether `actual` is `before` with just this one change. */
function isExactly(
  syntax: Syntax,
  before: ConfigNode,
  path: KeyPath,
  value: ConfigNode | undefined,
  actual: ConfigNode,
): boolean {
  const expected = before.clone()
  if (value) expected.set(path, value)
  else {
    // In most formats a map is there only through its keys, and goes with the last of them.
    for (let depth = path.length; depth; depth--) {
      const here = path.slice(0, depth)
      if (depth < path.length && (expected.get(here)?.entries?.size || actual.get(here))) break
      expected.get(here.slice(0, -1))?.deleteChild(here.at(-1) as string)
    }
  }
  return !(syntax.flat
    ? firstDifference(flattened(expected), flattened(actual), syntax)
    : firstDifference(expected, actual, syntax))
}

/** The edits, one child at a time, that turn one map or list into another and so keep the comments inside it. */
function childEdits(old: ConfigNode, value: ConfigNode): [string, ConfigNode | undefined][] {
  if (old.kind !== value.kind || !old.entries?.size || !value.entries?.size) return []
  const gone = old.childKeys().filter((key) => !value.hasChild(key))
  return [...value.entries, ...gone.reverse().map((key): [string, undefined] => [key, undefined])]
}

/** Sets or deletes one key, or gives undefined if no way to do so leaves every other key as it was. */
function change(syntax: Syntax, read: Reader, text: string, given: KeyPath, value?: ConfigNode): string | undefined {
  const { doc, root } = read(text, true)
  let path = syntax.respell?.(given, root) ?? given
  let depth = 0
  while (depth < path.length - 1 && root.get(path.slice(0, depth + 1))?.entries) depth++
  if (syntax.flat && root.get(path.slice(0, depth + 1))) path = [...path.slice(0, depth), path.slice(depth).join('.')]

  const old = root.get(path)
  if (!firstDifference(value, old, syntax)) return text
  const parts = old && value ? childEdits(old, value) : []
  const piecemeal = parts.reduce<string | undefined>(
    (soFar, [key, child]) => (soFar === undefined ? soFar : change(syntax, read, soFar, [...path, key], child)),
    parts.length ? text : undefined,
  )
  if (piecemeal !== undefined) return piecemeal

  // The change is made at the first key that is missing, or is a scalar in the way.
  const at = path.slice(0, depth + 1)
  const target: Target = {
    doc,
    root,
    parent: root.get(at.slice(0, -1)) as ConfigNode,
    path: at,
    key: path[depth] as string,
  }
  const there = root.get(at)
  const node = value && at.length < path.length ? value.derive('map').set(path.slice(at.length), value) : value
  let attempts: Attempts
  if (!node) attempts = syntax.remove(target, there as ConfigNode)
  else attempts = there ? syntax.replace(target, there, node) : syntax.insert(target, node)

  const right = (result: string | undefined): boolean => {
    const actual = result === undefined ? undefined : readBack(read, result)
    return !!actual && isExactly(syntax, root, path, value, actual)
  }
  const direct = attempts.map((splices) => applySplices(text, splices)).find(right)
  if (direct !== undefined || !there || !node || target.parent.isArray()) return direct
  // A section cannot become a value in its place, nor a value a section.
  const without = change(syntax, read, text, at)
  const rewritten =
    without === undefined || read(without).root.get(at) ? undefined : change(syntax, read, without, at, node)
  return right(rewritten) ? rewritten : undefined
}

/** Applies edits in order. Each is checked by reading the result, so that none can change another key. */
export function editText(syntax: Syntax, read: Reader, original: string, edits: readonly Edit[]): string {
  return edits.reduce((text, { path, value }) => {
    const name = path.join('.')
    if (!path.length) fail('invalid_path', 'expected a path with a key')
    if (path.includes('__proto__')) fail('forbidden_key', 'this key is not allowed', name)
    const node = value === undefined ? undefined : writable(fromPlain(value), path)
    if (syntax.flat && node?.isArray())
      fail('edit_refused', `${syntax.name} has no lists; save it as text, such as a,b`, name)
    const reason = node
      ? `${syntax.name} cannot hold this value here, or other keys would change with it`
      : 'other keys would change if this one were deleted'
    return change(syntax, read, text, path, node) ?? fail('edit_refused', reason, name)
  }, original)
}
