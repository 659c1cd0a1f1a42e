import { basename } from 'node:path'
import { URI } from 'vscode-uri'

const IS_WINDOWS = process.platform === 'win32'

/** The path of a `file:` URI. A drive's letter is a capital, as Node gives it. */
export function pathOf(uri: string, isWindows = IS_WINDOWS): string | undefined {
  if (!/^file:/i.test(uri)) return undefined
  const { authority, path } = URI.parse(uri)
  const host = authority.toLowerCase() === 'localhost' ? '' : authority
  if (!isWindows) return host ? undefined : path
  const whole = host ? `//${host}${path}` : path.replace(/^\/[a-z]:/i, (drive) => drive.slice(1).toUpperCase())
  return whole.replaceAll('/', '\\')
}

export function uriOf(path: string, isWindows = IS_WINDOWS): string {
  const slashed = isWindows ? path.replaceAll('\\', '/') : path
  const [, authority = '', rest = slashed] = (isWindows && /^\/\/([^/]+)(.*)$/s.exec(slashed)) || []
  return URI.from({ scheme: 'file', authority, path: rest }).toString()
}

/** Whether a file may hold configuration, to judge by its name. */
export function isDataLike(path: string): boolean {
  const name = basename(path)
  return /\.(ya?ml|json[5c]?|toml|ini|cfg|conf|properties|hcl|tfvars|env|vars)$|^\.env\.|^\.?[^.]*$/i.test(name)
}
