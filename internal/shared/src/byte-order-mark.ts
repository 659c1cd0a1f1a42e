/** The encoding that a byte-order mark names, if the bytes start with one. */
export function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 3)
  if (start.startsWith('fffe')) return 'utf-16le'
  if (start.startsWith('feff')) return 'utf-16be'
  return start === 'efbbbf' ? 'utf-8' : undefined
}
