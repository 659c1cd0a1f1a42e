import { parseEndpoint } from '@varve/remote'

const DEFAULT_ENDPOINT = '127.0.0.1:2379'

/** The members to try. An address with no scheme is HTTPS if `secure`. */
export function endpointsOf(given: string | readonly string[] | undefined, secure: boolean): URL[] {
  return [given ?? DEFAULT_ENDPOINT].flat().map((address) => parseEndpoint(address, secure))
}
