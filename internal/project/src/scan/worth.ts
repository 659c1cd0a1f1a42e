const SHORTEST = 8
/** A shorter run of letters in one case may well be a word. */
const SHORTEST_WORD = 16

/** Returns whether a text that has a secret in it must have got it from that secret, and not by chance. */
export function isWorthSearching(secret: string): boolean {
  return secret.length >= (/^([a-z]+|[A-Z]+)$/.test(secret) ? SHORTEST_WORD : SHORTEST)
}
