import { parseEndpoint } from '@varve/remote'
import { fail } from '@varve/tree'

const DEFAULT_ENDPOINT = '127.0.0.1:2379'

/** The members to try. An address with no scheme is HTTPS if `secure`. */
export function endpointsOf(given: string | readonly string[] | undefined, secure: boolean): URL[] {
  return [given ?? DEFAULT_ENDPOINT].flat().map((address) => parseEndpoint(address, secure))
}

/** The user or the password of a URL, as it was meant. */
export function decodeLogin(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return fail('invalid_option', 'expected the login in an address to be percent-encoded; write % as %25')
  }
}
