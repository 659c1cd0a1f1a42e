/** What is printed in place of a secret. */
export const REDACTED = '[redacted]'

/** Redacts the password of each URL in a text, and calls `found` with each one. */
export function redactUrls(text: string, found?: (password: string) => void): string {
  const hide = (_: string, before: string, password: string): string => {
    found?.(password)
    return before + REDACTED
  }
  const hideLogin = (part: string, index: number, parts: string[]): string => {
    // A URL may have lost its scheme.
    if (index === 0) return part.replace(/^(\/\/[^\s/:[]*:)([^\s/]+)(?=@)/, hide)
    // A web address may have an @ in its path, so there the digits before a slash are a port, not a password.
    const isWeb = /(?:http|ws)s?$/i.test((parts[index - 1] as string).slice(-'https'.length))
    return isWeb && /^[^\s/:[]*:\d+[/?#]/.test(part) ? part : part.replace(/^([^\s/:[]*:)(\S+)(?=@)/, hide)
  }
  // Splitting first keeps the search linear.
  return text
    .split('://')
    .map(hideLogin)
    .join('://')
    .replace(/((?:^|[?&; ])password=)([^&;\s"]+)/gi, hide)
}

/** Makes untrusted text safe for one line of a log, by escaping control characters and truncating at `max`. */
export function printable(text: string, max = 80): string {
  // Listed by hand, since a Unicode property in a pattern costs every cold start half a millisecond.
  return (text.length > max ? `${text.slice(0, max)}…` : text).replace(
    /[^ -~\xa0-\u061b\u061d-\u200a\u2010-\u2027\u202f-\u205f\u2070-\ufefe\uff00-\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
