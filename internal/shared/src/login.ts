import { fail } from '@varve/tree'

/** Decodes the percent-encoded user or password of a URL. */
export function decodeLogin(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return fail('invalid_option', 'expected the login in an address to be percent-encoded; write % as %25')
  }
}
