import { REDACTED, redactUrls } from '@varve/tree'
import { type Hide, hideEmbedded } from './embedded.js'
import { tellsNothing } from './harmless.js'
import { hintsAtSecret, isSecretName } from './names.js'
import { isRandomSecret, looksRandom, SHORTEST_RANDOM } from './random.js'
import { TOKEN_PREFIXES } from './words.js'

/** Is called with the text of each secret that was hidden. */
export type Found = (secret: string) => void

/** A secret that is shorter could stand in another value by chance. */
export const SHORTEST_TRACE = 4

const RUN = /[\w.+-]+/g
const JWT = /^eyJ[\w-]+\.[\w-]+\.[\w.-]*$/
/**
 * A name with `=` after it, a quoted name with `:`, an HTTP header, or a flag and a space. The look ahead keeps the looks
 * behind from being tried at each letter of a name, which was measured to take most of the time on a long text.
 */
const ASSIGNMENT =
  /(?<![\w.-])([\w.-]+)(?=["' =:])(?:["']? ?= ?|["'] ?: ?|(?<=[a-z]-[a-z]{1,20}|authorization): |(?<=(?:^| )--[\w.-]{1,60}) (?!-))/gi
/** Every assignment holds one of these, which are quicker to look for. */
const ASSIGNMENT_SIGNS = ['=', ':', '--']
const ASSIGNED = /"(?:[^"\\]|\\.){0,4096}"?|'[^']*'?|\{[^}]*\}?|(?:(?:Bearer|Basic|Token) )?[^\s&;"']*/y
/** In a connection string, an unquoted value runs to the next semicolon, spaces and all. */
const SETTING = /[^;"'{\n][^;\n]*/y
const WORD = /["']?([\w+/-]{0,200}={0,2})/y
const SCHEME = /\b(Bearer|Basic) ([\w.~+/=-]+)/g
/** The login of a Go DSN, as in `user:password@tcp(host)/name`. */
const GO_LOGIN = /^([^\s:/]*:)(\S+)(?=@(?:tcp|unix)\d?\()/
const ORACLE_LOGIN = /^(jdbc:oracle:\w+:[^\s/@]+\/)(.+)(?=@)/
const URL_USER = /(:\/\/)([\w-]+)(?=@)/g
/** A hash as crypt(3), htpasswd and LDAP write it. Compose files double each `$`. */
const PASSWORD_HASH =
  /\$\$?(?:apr1|2[abxy]|[1567y]|argon2(?:id|i|d)|scrypt|pbkdf2[\w-]{0,10})\$(?:[\w./+=$-]|,(?=[a-z]=)){20,400}|\{S?(?:SHA\d{0,3}|MD5)\}[\w+/=]{20,400}/g
const WEBHOOK = /^https?:\/\/[^?#]*(?:hook|\/bot\d)/i

function hidePrivateKeys(text: string, hide: Hide): string {
  const [before = '', ...blocks] = text.split('-----BEGIN ')
  const shown = blocks.map((block) => {
    if (!/^[A-Z\d ]{0,30}PRIVATE KEY/.test(block)) return `-----BEGIN ${block}`
    const end = /-----END [A-Z\d ]{0,40}-----\s*/.exec(block)
    const length = end ? end.index + end[0].length : block.length
    return hide(`-----BEGIN ${block.slice(0, length)}`) + block.slice(length)
  })
  return before + shown.join('')
}

function isToken(run: string): boolean {
  if (run.length < SHORTEST_RANDOM) return false
  if (JWT.test(run)) return true
  const prefix = TOKEN_PREFIXES.find((each) => run.startsWith(each))
  // `npm_config_registry` and `sk-learn-model-name` only start like one.
  return prefix !== undefined && /[a-z\d]{14}/i.test(run.slice(prefix.length).replace(/[-_](?=[A-Z\d])/g, ''))
}

/** The word that starts at `start`, without its quotes. */
function wordAt(text: string, start: number): string {
  WORD.lastIndex = start
  return WORD.exec(text)?.[1] ?? ''
}

/** The value that follows the `head` of an assignment, which stands at `index`. */
function assignedValue(text: string, head: string, index: number): string {
  const start = index + head.length
  // A whole `NAME=value`, as in a list of variables, has no end but that of its line.
  if ((index === 0 || text[index - 1] === '\n') && /^[A-Z\d_]+=$/.test(head)) {
    const lineEnd = text.indexOf('\n', start)
    return text.slice(start, lineEnd < 0 ? undefined : lineEnd)
  }
  const isSetting = index === 0 ? text.includes(';') : /; ?$/.test(text.slice(Math.max(0, index - 2), index))
  SETTING.lastIndex = start
  ASSIGNED.lastIndex = start
  return (isSetting ? SETTING.exec(text)?.[0] : undefined) ?? ASSIGNED.exec(text)?.[0] ?? ''
}

function hideAssignments(text: string, hide: Hide): string {
  if (!ASSIGNMENT_SIGNS.some((sign) => text.includes(sign))) return text
  let shown = ''
  let done = 0
  for (const match of text.matchAll(ASSIGNMENT)) {
    const [head, name = ''] = match
    const { index } = match
    const start = index + head.length
    if (index < done) continue
    const isNamed = isSecretName(name) || name === 'sig'
    if (!isNamed && !hintsAtSecret(name) && !isRandomSecret([name], wordAt(text, start))) continue
    const value = assignedValue(text, head, index)
    const isQuoted = /^["']/.test(value) && value.length > 1 && value.endsWith(value[0] as string)
    const quote = isQuoted ? 1 : 0
    const secret = value.slice(quote, value.length - quote)
    const isSecret = isNamed ? !tellsNothing(secret) : isRandomSecret([name], secret)
    shown += text.slice(done, start + quote) + (isSecret ? hide(secret) : secret)
    done = start + quote + secret.length
  }
  return shown + text.slice(done)
}

/** Hides what stands before the `@` of an address that `redactUrls` does not know. */
function hideLogins(text: string, hide: Hide): string {
  if (!text.includes('@')) return text
  return text
    .replace(GO_LOGIN, (_, user, password) => user + hide(password))
    .replace(ORACLE_LOGIN, (_, user, password) => user + hide(password))
    .replace(URL_USER, (whole, slashes, user) =>
      looksRandom(user) || /^[\da-f]{32}$/.test(user) ? slashes + hide(user) : whole,
    )
}

/** In a webhook's URL, the key is a part of the path. */
function hideWebhookKeys(text: string, hide: Hide): string {
  if (!WEBHOOK.test(text)) return text
  const isKey = (segment: string): boolean =>
    looksRandom(segment.replace(/^bot\d+:/, '')) || /^[A-Za-z\d]{24,}$/.test(segment)
  return text.replace(/(?<=[^/]\/)[^/?#\s]+/g, (segment) => (isKey(segment) ? hide(segment) : segment))
}

/** Hides each part of a text that has the form of a secret. */
export function redactText(text: string, found?: Found): string {
  const hide: Hide = (secret) => {
    if (secret !== REDACTED) found?.(secret)
    return REDACTED
  }
  const withoutEmbedded = hideEmbedded(hidePrivateKeys(text, hide), hide).replace(PASSWORD_HASH, hide)
  const withoutUrls = redactUrls(hideAssignments(withoutEmbedded, hide), hide)
  const withoutLogins = hideLogins(withoutUrls, hide).replace(SCHEME, (whole, scheme, token) =>
    scheme === 'Bearer' || /[\d=]|[a-z][A-Z]/.test(token) ? `${scheme} ${hide(token)}` : whole,
  )
  return hideWebhookKeys(withoutLogins, hide).replace(RUN, (run) => (isToken(run) ? hide(run) : run))
}

/** The parts of a value's text that `redactText` hides. */
export function hiddenPartsOf(value: unknown): string[] {
  const parts: string[] = []
  if (typeof value === 'string') redactText(value, (part) => parts.push(part))
  return parts
}

/** The hidden parts of a value's text, as they are written and as a URL's reader would give them. */
export function secretPartsOf(value: unknown): string[] {
  return hiddenPartsOf(value).flatMap((part) => [part, decoded(part)])
}

export function decoded(part: string): string {
  try {
    return decodeURIComponent(part)
  } catch {
    return part
  }
}

/** Returns whether a text is one of the secrets, or holds one that is too long to be there by chance. */
export function showsAny(text: string, secrets: readonly string[]): boolean {
  return secrets.some((secret) => text === secret || (secret.length >= SHORTEST_TRACE && text.includes(secret)))
}

/** Returns whether a value still shows any of `parts` once it is redacted, as a password that was cut out of a URL does. */
export function exposesAny(value: unknown, parts: readonly string[]): boolean {
  if (parts.length === 0 || (typeof value !== 'string' && typeof value !== 'number')) return false
  return showsAny(redactText(String(value)), parts)
}
