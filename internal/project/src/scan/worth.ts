const SHORTEST = 8
/** A shorter run of letters in one case may well be a word. */
const SHORTEST_WORD = 16
/** A shorter number may well be a date, a limit or a hash's constant. */
const SHORTEST_NUMBER = 12

/** What samples and development setups make their passwords of. */
const PLACEHOLDER =
  /^(?:passw[o0]rd|p@ssw[o0]rd|pass|secret|change|replace|me|this|it|my|your|the|here|goes|api|access|auth|jwt|key|token|super|top|admin|root|user|postgres|mysql|redis|minio|guest|test|dev|development|local|example|sample|dummy|default|placeholder|redacted|undefined|qwerty|letmein|keyboard|cat|not|a|in|production)+(?:0?1(?:23(?:4(?:5(?:6(?:7(?:8(?:90?)?)?)?)?)?)?)?)?$/
const LONGEST_PLACEHOLDER = 48
const ALPHABETS = [
  'abcdefghijklmnopqrstuvwxyz0123456789',
  '01234567890123456789',
  '0123456789abcdefghijklmnopqrstuvwxyz',
]

/** Returns whether a secret is one that many people use, such as `changeme`, `your-api-key` or `xxxxxxxx`. */
export function isPlaceholder(secret: string): boolean {
  const bare = secret.toLowerCase().replace(/[\s_.!<>[\]-]/g, '')
  if (new Set(bare).size <= 1) return true
  return bare.length <= LONGEST_PLACEHOLDER && (PLACEHOLDER.test(bare) || ALPHABETS.some((each) => each.includes(bare)))
}

/** Returns whether a secret is long and rare enough not to occur in a file by chance. */
export function isWorthSearching(secret: string): boolean {
  const shortest = /^([a-z]+|[A-Z]+)$/.test(secret) ? SHORTEST_WORD : /^\d+$/.test(secret) ? SHORTEST_NUMBER : SHORTEST
  return secret.length >= shortest && !isPlaceholder(secret)
}
