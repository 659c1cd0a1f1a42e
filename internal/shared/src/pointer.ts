/** Some libraries escape a name in a pointer and some do not, so both readings are tried. */
function step(parent: unknown, token: string): unknown {
  const child = (name: string): unknown =>
    (parent as Record<string, unknown> | undefined)?.[name.replaceAll('~1', '/').replaceAll('~0', '~')]
  try {
    return child(decodeURIComponent(token)) ?? child(token)
  } catch {
    return child(token)
  }
}

/** What a JSON Pointer such as `/a/b` leads to. */
export function followPointer(root: unknown, pointer: string): unknown {
  return pointer.split('/').slice(1).reduce(step, root)
}

/** What a reference of the form `#/a/b` leads to in a document. */
export function pointedAt(root: object, reference: unknown): unknown {
  return typeof reference === 'string' && /^#(\/|$)/.test(reference) ? followPointer(root, reference) : undefined
}
