/** What every reader of these files, and a shell too, takes as it is. */
const PLAIN = /^[\w./:@,+=%-]*$/
/** In double quotes, our reader and `dotenv` differ on these, or neither has a way to write them. */
const NOT_IN_DOUBLE_QUOTES = /"|\\(?:[\\nr\n\r]|$)/
const NOT_BARE = /^[\s"'`]|\s$|[#\n\r\u2028\u2029]/

/** `dotenv` may take a backslash before the closing quote for an escape, and reads a carriage return as a line feed. */
function verbatim(text: string, quote: string): string | undefined {
  return text.includes(quote) || text.includes('\r') || text.endsWith('\\') ? undefined : quote + text + quote
}

function doubleQuoted(text: string, keepsLines: boolean): string | undefined {
  if (NOT_IN_DOUBLE_QUOTES.test(text)) return undefined
  const escaped = text.replaceAll('\r', '\\r')
  return `"${keepsLines ? escaped : escaped.replaceAll('\n', '\\n')}"`
}

/** The ways to write a value that `dotenv` reads as we do, best first. The best is in the style of the text `old`. */
export function valueTexts(text: string, old = ''): string[] {
  const keepsLines = old.includes('\n')
  const single = verbatim(text, "'")
  const double = doubleQuoted(text, keepsLines)
  const backtick = verbatim(text, '`')
  const texts: (string | undefined)[] = []
  // Other readers have more escapes in double quotes, such as `\t`.
  if (old.startsWith('"') && !text.includes('\\')) texts.push(double)
  if (old.startsWith('`')) texts.push(backtick)
  if (!/^["'`]/.test(old) && PLAIN.test(text)) texts.push(text)
  if (text.includes('\n') && !keepsLines) texts.push(double)
  texts.push(single, double, backtick, NOT_BARE.test(text) ? undefined : text)
  return [...new Set(texts)].filter((each) => each !== undefined)
}
